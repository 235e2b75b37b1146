// For Playwright: parts of the built server. Their source would be compiled for the run, and loaded again by each worker.

/** `name` is one of the server's inputs in vite.config.ts. */
export const built = (name) => import(new URL(`../../dist/server/${name}.js`, import.meta.url).href);

export const startDemoGame = async (options) => (await built('demo')).startDemoGame(options);
