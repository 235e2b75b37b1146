import type { Core } from './core';

export function wireCrew(core: Core): void {
  void core;
}
