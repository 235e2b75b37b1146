import type { Core } from './core';

export function wireRace(core: Core): void {
  void core;
}
