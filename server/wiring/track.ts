import type { Core } from './core';

export function wireTrack(core: Core): void {
  void core;
}
