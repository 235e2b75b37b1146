import type { Core } from './core';

export function wireRecordings(core: Core): void {
  void core;
}
