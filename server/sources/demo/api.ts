import { openDemoFeed } from './feed';
import type { Core } from '../../core';
import type { Sources } from '../api';

export function wireDemo({ sources, options }: Core & { sources: Sources }): void {
  sources.provide('demo', () => (sink) => openDemoFeed(options.intervalMs, sink));
}
