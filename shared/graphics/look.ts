import type { Look } from '../protocol/look';

export const THEMES = ['carbon', 'paper', 'apex'] as const;
export const NAME_STYLES = ['full', 'initial', 'surname', 'short', 'userName'] as const;

export const MAX_SPONSORS = 12;
export const MAX_LOGO_BYTES = 2_000_000;

export const DEFAULT_LOOK: Look = {
  title: '',
  theme: 'carbon',
  accent: '#e02a20',
  highlight: '#f4f6fa',
  nameStyle: 'full',
  capitals: false,
  flags: true,
  units: 'metric',
  scale: 1,
  css: '',
  layout: {},
  logo: null,
  sponsors: [],
};

export const logoAddress = (file: string): string => `/api/look/logos/${file}`;
