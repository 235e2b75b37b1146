import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const inFolder = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);
const pages = ['README.md', ...inFolder('docs').filter((path) => path.endsWith('.md'))];
const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\(([^)\s]+)\)|(?:src|href)="([^"]+)"/g)]
    .map(([, markdown, html]) => markdown ?? html)
    .filter((target) => !/^https?:/.test(target))
    .map((target) => {
      const [path, anchor] = target.split('#');
      return { target, anchor, file: path ? posix.join(posix.dirname(page), path) : page };
    });

const filesLinkedFrom = (page) => linksOf(page).map(({ file }) => file);

test.each(pages)('every link, anchor and picture in %s leads somewhere', (page) => {
  const dead = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor)),
  );
  expect(dead.map(({ target }) => target)).toEqual([]);
});

test('the README links to every page of the manual', () => {
  expect(filesLinkedFrom('README.md')).toEqual(expect.arrayContaining(pages.slice(1)));
});

test('every picture is shown on a page', () => {
  expect(pages.flatMap(filesLinkedFrom)).toEqual(expect.arrayContaining(inFolder('docs/images')));
});

test('every page that the code names exists', () => {
  const sources = ['client', 'server', 'shared', 'tests']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => /\.tsx?$/.test(path));
  const named = sources.flatMap((path) => readFileSync(path, 'utf8').match(/docs\/[\w-]+\.md/g) ?? []);
  expect(named).toContain('docs/api.md');
  expect(named.filter((page) => !pages.includes(page))).toEqual([]);
});
