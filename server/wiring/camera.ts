import type { Core } from './core';

export function wireCamera(core: Core): void {
  void core;
}
