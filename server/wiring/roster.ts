import type { Core } from './core';

export function wireRoster(core: Core): void {
  void core;
}
