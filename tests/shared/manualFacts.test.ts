import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const server = readdirSync('server', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => readFileSync(`server/${name}`, 'utf8'))
  .join('\n');

test.each([
  ['flag', 'getting-on-air', /[oO]ption\('(--[a-z-]+)/g, '--lfs'],
  ['variable', 'getting-on-air', /env\.(GANTRY_\w+)/g, 'GANTRY_TOKEN'],
  ['stored file', 'file-formats', /store\.open[^(]*\(\s*['`]([\w/.-]+)/g, 'roster.json'],
  ['route', 'api', /['`](\/api\/[\w/.]*\w)/g, '/api/state'],
])('every %s of the server is in docs/%s.md', (_what, page, pattern, known) => {
  const names = [...server.matchAll(pattern)].map(([, name]) => name);
  const text = readFileSync(`docs/${page}.md`, 'utf8');
  expect(names).toContain(known);
  expect(names.filter((name) => !text.includes(name))).toEqual([]);
});
