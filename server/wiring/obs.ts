import type { Core } from './core';

export function wireObs(core: Core): void {
  void core;
}
