import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { DEFAULT_PORT, PAGES, pageAt } from './shared/pages.ts';

const SERVER = `http://127.0.0.1:${DEFAULT_PORT}`;

/** Gives the pages the same addresses under `npm run dev` as the server does. */
const pageAddresses: Plugin = {
  name: 'page-addresses',
  configureServer(server) {
    server.middlewares.use((request, _response, next) => {
      const page = pageAt(request.url?.split('?')[0] ?? '');
      if (page) request.url = `/${page}/index.html`;
      next();
    });
  },
};

/** Vite lists the licences of bundled code, but not those of the fonts and flags. */
const artworkLicences: Plugin = {
  name: 'artwork-licences',
  generateBundle() {
    const names = Object.keys(manifest.devDependencies).filter((name) => /^(@fontsource\/|flag-icons$)/.test(name));
    const texts = names.map((name) => `## ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`);
    this.emitFile({ type: 'asset', fileName: 'licences-artwork.md', source: texts.join('\n\n') });
  },
};

const pages: UserConfig = {
  root: 'client',
  publicDir: '../public',
  plugins: [react(), pageAddresses, artworkLicences],
  server: {
    host: '127.0.0.1',
    proxy: { '/api': { target: SERVER }, '/socket.io': { target: SERVER, ws: true } },
  },
  build: {
    outDir: '../dist/client',
    emptyOutDir: true,
    license: { fileName: 'licences.md' },
    // OBS 28 to 30 embed this Chromium.
    target: 'chrome103',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { input: PAGES.map((page) => resolve('client', page, 'index.html')) },
  },
};

const server: UserConfig = {
  publicDir: false,
  // Every library is built in, so a download needs no install and cannot drift from what was tested.
  ssr: { noExternal: true },
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    outDir: 'dist/server',
    target: 'node20',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: {
        main: 'server/main.ts',
        // The worker is started by its file's name.
        shrinkWorker: 'server/league/look/shrinkWorker.ts',
        // The browser tests use these in their own process.
        app: 'server/app.ts',
        flags: 'server/cli/flags.ts',
        demo: 'server/sources/demo/feed.ts',
      },
      // V8 keeps the source in memory, at two bytes a letter if any one of them needs two.
      output: { chunkFileNames: '[name].js', charset: 'ascii', comments: false },
    },
  },
};

export default defineConfig(({ isSsrBuild, command }) => {
  // `npm start` builds on the user's PC, where NODE_ENV may be anything.
  if (command === 'build') process.env.NODE_ENV = 'production';
  return { logLevel: command === 'build' ? 'warn' : 'info', ...(isSsrBuild ? server : pages) };
});
