import type { Core } from './core';

export function wireDoctor(core: Core): void {
  void core;
}
