import type { Core } from './core';

export function wirePaths(core: Core): void {
  void core;
}
