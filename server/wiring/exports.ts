import type { Core } from './core';

export function wireExports(core: Core): void {
  void core;
}
