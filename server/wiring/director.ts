import type { Core } from './core';

export function wireDirector(core: Core): void {
  void core;
}
