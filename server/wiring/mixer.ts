import type { Core } from './core';

export function wireMixer(core: Core): void {
  void core;
}
