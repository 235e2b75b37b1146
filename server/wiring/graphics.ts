import type { Core } from './core';

export function wireGraphics(core: Core): void {
  void core;
}
