import type { Core } from './core';

export function wirePanel(core: Core): void {
  void core;
}
