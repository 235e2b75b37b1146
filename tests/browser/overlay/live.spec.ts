import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { graphic, graphicsOn, hurryAnimations, settled, towerOf } from '../../support/overlay';
import { makeFolder, removeFolder } from '../../support/scratch';
import { quietGameFlags } from '../../support/season';
import { expect, test } from './onAirFixture';

const namesIn = (rows) => rows.slice(0, 10).map(({ name }) => name.replace(/^\d+ /, ''));
const expectCurrentTower = (page, gantry) =>
  expect(async () => expect(namesIn(await towerOf(page))).toEqual(namesIn((await gantry.state()).standings))).toPass();

test('on first start the demo is on air, marked, with the tower, the clock, the driver and the gauges', async ({
  page,
  serve,
}, info) => {
  const gantry = await test.step('the loader page, opened before Gantry, becomes the overlay by itself', async () => {
    const earlier = await serve(await quietGameFlags());
    const loader = info.outputPath('loader.html');
    writeFileSync(loader, await (await fetch(`${earlier.url}/api/obs/loader.html`)).text());
    await earlier.stop();
    await Promise.all([page.waitForEvent('requestfailed'), page.goto(pathToFileURL(loader).href)]);
    const started = await serve(['--interval', '200'], { port: earlier.port });
    await expect(page.getByText('DEMO', { exact: true })).toBeVisible();
    expect(page.url()).toBe(`${earlier.url}/overlay`);
    return started;
  });
  await expect(graphic(page, 'tower')).toContainText('Aino Halvari');
  await expect(graphic(page, 'session')).toContainText(/Lap \d+ \/ 10/);
  // The opening shot is of no one car.
  await gantry.command('replay.seek', { timeMs: 10_000, paused: false });
  await expect(graphic(page, 'driver')).toContainText('#');
  await expect(graphic(page, 'telemetry')).toContainText(/Gear\d+km\/h/);
  await gantry.command('replay.load', { name: 'qualifying', timeMs: 120_000, paused: false });
  await expect(graphic(page, 'session')).toContainText(/Qualifying\d+:\d\d/);
  await gantry.command('look.set', { units: 'imperial' });
  await expect(graphic(page, 'telemetry')).toContainText('mph');
});

test('the overlay recovers from a reload, and from a restart of Gantry', async ({ page, onAir, serve }) => {
  const dataFolder = makeFolder();
  await page.clock.install();
  const { gantry, flags, demo } = await onAir({ dataFolder });
  await gantry.command('graphics.lowerThird', { title: 'Still here' });
  await page.reload();
  await expectCurrentTower(page, gantry);
  await expect(graphic(page, 'lower-third')).toHaveText('Still here');

  await gantry.stop();
  // Frozen times are not left on air.
  await expect(async () => {
    await page.clock.fastForward(3000);
    expect(await graphicsOn(page)).toEqual([]);
  }).toPass({ intervals: [50] });
  const again = await serve(flags, { dataFolder, port: gantry.port });
  await expect(graphic(page, 'tower')).toBeVisible();
  await demo.step(1000);
  await expectCurrentTower(page, again);
  await expect(graphic(page, 'lower-third')).toHaveText('Still here');
  await again.stop();
  removeFolder(dataFolder);
});

test('a graphic is alone at its own address, and a wrong address lists the right ones', async ({ page, onDemo }) => {
  const gantry = await onDemo({ atMs: 100_000 });
  await page.goto(`${gantry.url}/overlay/results`);
  await expect.poll(() => graphicsOn(page)).toEqual(['results']);
  await page.goto(`${gantry.url}/overlay/scoreboard`);
  await expect(page.getByText(/no such graphic.*tower/)).toBeVisible();
});

test('hidden for 60 s of overtakes, the first frame back is current and nothing is left to play', async ({
  page,
  onAir,
}) => {
  // As in a hidden browser source: messages arrive, no frame is drawn, and new animations wait for one.
  await page.addInitScript(() => {
    const request = requestAnimationFrame;
    const animate = Element.prototype.animate;
    const waiting = [];
    const stalled = [];
    window.requestAnimationFrame = (callback) => (window.isHidden ? waiting.push(callback) : request(callback));
    Element.prototype.animate = function (...words) {
      const animation = animate.apply(this, words);
      if (window.isHidden) stalled.push((animation.pause(), animation));
      return animation;
    };
    window.show = () => {
      window.isHidden = false;
      const backlog = stalled.filter(
        (animation) => animation.playState === 'paused' && animation.effect.target.isConnected,
      );
      backlog.forEach((animation) => animation.play());
      document.dispatchEvent(new Event('visibilitychange'));
      waiting.forEach((callback) => request(callback));
      // An update that arrives just after the page is back may start an animation of its own; that is no backlog.
      const left = () => backlog.filter((animation) => document.getAnimations().includes(animation)).length;
      return new Promise((resolve) => request(() => resolve({ backlog: backlog.length, left: left() })));
    };
  });
  const { gantry, play } = await onAir({ atMs: 5000, intervalMs: 500 });
  await expectCurrentTower(page, gantry);
  const before = await towerOf(page);
  await page.evaluate(() => (window.isHidden = true));
  await play(60_000);
  const inPage = () => graphic(page, 'tower').locator('.name').allTextContents();
  await expect(async () =>
    expect((await inPage()).slice(0, 10)).toEqual(namesIn((await gantry.state()).standings)),
  ).toPass();

  const { backlog, left } = await page.evaluate(() => window.show());
  expect(backlog).toBeGreaterThan(0);
  expect(left).toBe(0);
  const after = namesIn(await towerOf(page));
  expect(after).toEqual(namesIn((await gantry.state()).standings));
  expect(after).not.toEqual(namesIn(before));
});

test('with nothing changing, the overlay neither draws nor asks for frames', async ({ page, onAir, browser }) => {
  const { demo, gantry, play, switchOn } = await onAir();
  await switchOn('map', 'ticker', 'battle', 'qualifying');
  await expect(graphic(page, 'battle')).toBeVisible();

  async function workIn(task) {
    await browser.startTracing(page, { categories: ['devtools.timeline'] });
    await task();
    const { traceEvents } = JSON.parse((await browser.stopTracing()).toString());
    return traceEvents
      .map(({ name }) => name)
      .filter((name) => /^(Paint|Layout|UpdateLayoutTree|FireAnimationFrame)$/.test(name));
  }
  expect(await workIn(async () => (await play(1000), await page.waitForTimeout(1000)))).toContain('Paint');
  demo.press('P');
  await expectCurrentTower(page, gantry);
  await expect(async () => expect(await workIn(() => page.waitForTimeout(2000))).toEqual([])).toPass({
    timeout: 40_000,
  });
});

async function expectLongNameWhole(page, { gantry }) {
  const name = 'Björn van der Westhuizen';
  const rows = (await gantry.state()).standings.map(({ userName }) => `${userName},${name},DE`);
  await fetch(`${gantry.url}/api/roster`, { method: 'PUT', body: ['username,name,country', ...rows].join('\n') });
  const shown = graphic(page, 'driver').locator('.name');
  for (const capitals of [false, true]) {
    await gantry.command('look.set', { capitals });
    await expect(shown).toHaveText(capitals ? name.toUpperCase() : name, { useInnerText: true });
    await expect(graphic(page, 'driver')).toContainText('Best');
    await expect.poll(() => shown.evaluate((span) => span.scrollWidth - span.clientWidth)).toBe(0);
  }
  await gantry.command('look.set', { capitals: false });
}

async function expectMarkupAsText(page, { gantry, play, switchOn }) {
  const NAME = '<b>x</b>';
  const { standings } = await gantry.state();
  const put = (path, header, cells) =>
    fetch(`${gantry.url}/api/${path}`, {
      method: 'PUT',
      body: [header, ...standings.map(({ userName }) => `${userName},${cells}`)].join('\n'),
    });
  await put('roster', 'username,name', NAME);
  await put('championship', 'username,points', '1');
  await switchOn('battle', 'qualifying', 'comparison', 'ticker', 'pit', 'banner');
  await gantry.command('graphics.lowerThird', { title: NAME });

  const expectName = (name) =>
    expect(graphic(page, name).getByText(NAME, { exact: true }).first()).toHaveText(NAME, { useInnerText: true });
  const { latest } = gantry.subscribe('graphics');
  await expect(async () => {
    await play(5000);
    expect(latest.graphics.showing).toEqual(expect.arrayContaining(['pit', 'banner', 'comparison']));
  }).toPass({ intervals: [0], timeout: 100_000 });
  for (const name of [
    'tower',
    'driver',
    'battle',
    'qualifying',
    'comparison',
    'ticker',
    'pit',
    'banner',
    'lower-third',
  ])
    await expectName(name);
  for (const name of ['grid', 'results', 'championship']) {
    await switchOn(name);
    await expectName(name);
  }
}

test("a roster's names go on air as they were typed", async ({ page, onAir }) => {
  const race = await onAir({ atMs: 0, playedMs: 240_000, intervalMs: 1000 });
  await hurryAnimations(page);
  // With lap times beside it, the name has least room.
  await test.step('the driver card sets a long name smaller rather than cut it short', () =>
    expectLongNameWhole(page, race));
  await test.step('a driver named <b>x</b> appears as exactly that in every graphic', () =>
    expectMarkupAsText(page, race));
});

test('the cars on the map move between one set of positions and the next', async ({ page, onDemo }) => {
  const gantry = await onDemo({ clock: 'wall', atMs: 100_000 }, { intervalMs: 1000 });
  await page.goto(`${gantry.url}/overlay/map`);
  const cars = page.locator('.track-map canvas');
  await expect(cars).toBeVisible();
  await settled(page);
  const { all } = gantry.subscribe('cars');
  await cars.evaluate((canvas) => {
    window.places = new Set();
    const look = () => {
      window.places.add(canvas.toDataURL());
      requestAnimationFrame(look);
    };
    look();
  });
  const spare = async () => (await page.evaluate(() => window.places.size)) - 2 * all.cars.length;
  await expect.poll(spare, { timeout: 60_000 }).toBeGreaterThan(10);
});
