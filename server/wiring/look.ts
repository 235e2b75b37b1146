import type { Core } from './core';

export function wireLook(core: Core): void {
  void core;
}
