export const DEFAULT_PORT = 4747;

export const PAGES = ['desk', 'overlay', 'editor', 'timing'] as const;
export type Page = (typeof PAGES)[number];

/** The page served at a path. One graphic alone is at `/overlay/NAME`. */
export function pageAt(path: string): Page | undefined {
  if (path === '/') return 'desk';
  if (/^\/overlay\/[\w-]+\/?$/.test(path)) return 'overlay';
  return PAGES.find((page) => path === `/${page}` || path === `/${page}/`);
}

/** OBS's browser names itself so, in a source and in a dock. */
export const isObsBrowser = (userAgent = ''): boolean => /\bOBS\//.test(userAgent);
