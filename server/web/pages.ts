import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { FastifyInstance } from 'fastify';
import sirv from 'sirv';
import { pageAt } from '../../shared/pages';

/** Nothing loads from outside, and no other site can frame the desk to steal a click. */
const policy = (framed: boolean): string =>
  "default-src 'self'; img-src 'self' data: blob:; font-src 'self' data:; style-src 'self' 'unsafe-inline'" +
  (framed ? '' : "; frame-ancestors 'self'");

const VIEWERS_FILES = /^\/(overlay\/|timing\/|assets\/|[\w-]+\.svg$)/;

/** The built server lies beside the pages. Run from source, it looks for them in `dist`. */
export function pagesFolder(): string {
  const beside = fileURLToPath(new URL('../client', import.meta.url));
  return existsSync(beside) ? beside : fileURLToPath(new URL('../../dist/client', import.meta.url));
}

/** Serves the built pages from `folder`, and answers everything else with 404. */
export function servePages(http: FastifyInstance, folder: string, viewersOnly: boolean): void {
  // `dev` looks on disk for each request, so a rebuild while Gantry runs does not leave it with a stale list.
  const files = sirv(folder, {
    dev: true,
    etag: true,
    setHeaders(response, path) {
      response.setHeader('cache-control', path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache');
      response.setHeader('content-security-policy', policy(VIEWERS_FILES.test(path)));
    },
  });

  http.setNotFoundHandler((request, reply) => {
    const path = request.url.split('?')[0] ?? '';
    const page = pageAt(path);
    const error =
      page && !existsSync(folder) ? 'The pages are not built. Run npm run build.' : 'There is nothing here.';
    if (viewersOnly && page === 'desk') return void reply.redirect('/timing');
    const file = page ? `/${page}/index.html` : path;
    const offered = ['GET', 'HEAD'].includes(request.method) && (!viewersOnly || VIEWERS_FILES.test(file));
    if (!offered) return void reply.code(404).send({ error });
    request.raw.url = file;
    reply.hijack();
    files(request.raw, reply.raw, () => {
      reply.raw.writeHead(404, { 'content-type': 'application/json' }).end(JSON.stringify({ error }));
    });
  });
}
