import type { Core } from './core';

export function wireDemo(core: Core): void {
  void core;
}
