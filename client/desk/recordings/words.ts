import type { SessionKind } from '../../../shared/game/terms';

export const formatWhen = (iso: string): string =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const formatSession = ({ track, kind }: { track: string; kind: SessionKind }): string =>
  `${track} ${kind === 'none' ? 'session' : kind}`.trim();

export const formatSize = (bytes: number): string => `${Math.max(0.1, bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
