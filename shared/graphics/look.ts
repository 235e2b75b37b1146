import type { Look } from '../protocol/look';

export const MAX_LOGO_BYTES = 2_000_000;

export const DEFAULT_LOOK: Look = {
  title: '',
  theme: 'carbon',
  accent: '#e02a20',
  highlight: null,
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

export const highlightOf = ({ highlight, theme }: Look): string =>
  highlight ?? (theme === 'paper' ? '#161a23' : '#f4f6fa');

export const logoAddress = (file: string): string => `/api/look/logos/${file}`;
