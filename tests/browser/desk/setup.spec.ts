import { readdirSync, readFileSync } from 'node:fs';
import { expect, openSetupPage, test } from '../../support/demoInBrowser';

test.use({ viewport: { width: 1366, height: 768 } });

test('every page of Set-up is in view on a small screen, and the manual names no other', async ({ page, onDemo }) => {
  await openSetupPage(page, (await onDemo()).url, 'Overlay');
  const buttons = page.getByRole('navigation', { name: 'Set-up pages' }).getByRole('button');
  await expect(buttons.last()).toBeInViewport({ ratio: 1 });

  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
  const manual = ['README.md', ...pages.map((name) => `docs/${name}`)].map((path) => readFileSync(path, 'utf8')).join();
  const named = [...manual.matchAll(/\*\*Set-up > ([^*]+)\*\*/g)].map(([, title]) => title);
  expect(named).toContain('Game');
  expect(await buttons.allInnerTexts()).toEqual(expect.arrayContaining(named));
});
