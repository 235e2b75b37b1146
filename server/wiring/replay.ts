import type { Core } from './core';

export function wireReplay(core: Core): void {
  void core;
}
