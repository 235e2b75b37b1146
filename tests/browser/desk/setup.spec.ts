import { readdirSync, readFileSync } from 'node:fs';
import { expect, openDesk, openSetup, test } from '../../support/desk';

test('every page of Set-up is in view on a small screen, and the manual names no other', async ({ page, onDemo }) => {
  await openDesk(page, (await onDemo()).url);
  await openSetup(page, 'Overlay');
  const buttons = page.getByRole('navigation', { name: 'Set-up pages' }).getByRole('button');
  await expect(buttons.last()).toBeInViewport({ ratio: 1 });

  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
  const manual = ['README.md', ...pages.map((name) => `docs/${name}`)].map((path) => readFileSync(path, 'utf8')).join();
  const named = [...manual.matchAll(/\*\*Set-up > ([^*]+)\*\*/g)].map(([, title]) => title);
  expect(named).toContain('Game');
  expect(await buttons.allInnerTexts()).toEqual(expect.arrayContaining(named));
});
