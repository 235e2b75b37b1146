import type { Core } from './core';

export function wireKeys(core: Core): void {
  void core;
}
