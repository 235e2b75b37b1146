import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { compilePath } from '../../shared/path/evaluate';
import { expect, test as base } from '../support/browser';
import { editorOf, storedPath } from '../support/editor';
import { makeFolder, removeFolder } from '../support/scratch';
import { chartRace, sharedPath, sharedTrack, startHost } from './reference';

const cars = [1, 2, 3].map((plid) => ({ plid, car: 'XFG', lapMs: [90_000] }));
const hostOn = (code) => startHost(chartRace({ code, track: sharedTrack(code), laps: 1, cars }));

const test = base.extend({
  /** The reference host on a track, with that track's files in an LFS folder. */
  game: async ({ launch }, use) => {
    const folder = makeFolder();
    const hosts = [];
    mkdirSync(join(folder, 'data/smx'), { recursive: true });
    await use(async (code, ...files) => {
      for (const file of [`${code}.pth`, ...files])
        copyFileSync(sharedPath(`data/tracks/${file}`), join(folder, 'data/smx', file));
      const host = await hostOn(code);
      hosts.push(host);
      const gantry = await launch(['--lfs', `127.0.0.1:${host.port}`, '--lfs-dir', folder]);
      await expect.poll(async () => (await gantry.state()).standings.length).toBe(3);
      await gantry.command('director.mode', { mode: 'manual' });
      return { host, gantry };
    });
    await Promise.all(hosts.map((host) => host.close()));
    removeFolder(folder);
  },
});
test.use({ viewport: { width: 1024, height: 640 } });

// Without a graphics card, smoothing the edges takes most of each frame, and every click waits for frames.
test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return getContext.call(this, kind, { ...options, antialias: false });
    };
  }),
);

/** Read by the rules of the game, not by Gantry's own conversions. */
function missOf(packet, { position, heading, pitch, roll, fov }) {
  const off = (word, degrees) => Math.abs((((word * 180) / 32768 - degrees + 900) % 360) - 180);
  return {
    metres: Math.hypot(packet.x - position.x, packet.y - position.y, packet.z - position.z),
    degrees: Math.max(
      off(packet.H, 180 + heading),
      off(packet.P, -pitch),
      off(packet.R, roll),
      Math.abs(packet.fov - fov),
    ),
  };
}

/** A packet does not say which moment of the path it is for, so this finds the nearest. */
function momentOf(packet, { poseAt, durationMs }) {
  const away = (ms) => missOf(packet, poseAt(ms)).metres;
  let best = 0;
  for (let reach = durationMs; reach > 0.001; reach /= 100) {
    const around = best;
    for (let step = -500; step <= 500; step++) {
      const ms = Math.min(durationMs, Math.max(0, around + (reach * step) / 500));
      if (away(ms) < away(best)) best = ms;
    }
  }
  return best;
}

test('a path built with the mouse survives undo and a reload, and the game gets what the preview shows', async ({
  page,
  game,
}) => {
  const { host, gantry } = await game('AS2R');
  const editor = editorOf(page);
  const surface = page.locator('.surface');
  await editor.open(gantry.url);
  await editor.button('Top').click();
  await editor.button('Track').click();
  await editor.drawn();
  for (const [across, down] of [
    [0.4, 0.5],
    [0.46, 0.3],
    [0.6, 0.25],
    [0.2, 0.2],
  ]) {
    await page.mouse.dblclick(...(await editor.place(surface, across, down)));
    await editor.drawn();
  }
  await expect(editor.keys).toHaveCount(4);
  await editor.button('Undo').click();
  await expect(editor.keys).toHaveCount(3);

  // The second key: later on the timeline, along by the gizmo, and banked by dragging a label.
  await editor.drag(await editor.place(editor.keys.nth(1)), 60, 0);
  expect(await editor.number('Time')).toBeGreaterThan(3.5);
  await editor.button('Frame').click();
  await editor.drawn();
  const startX = await editor.number('X');
  const [middleX, middleY] = await editor.place(surface);
  await editor.drag([middleX + 30, middleY], 60, 0);
  const movedX = await editor.number('X');
  expect(movedX).toBeGreaterThan(startX + 5);
  await editor.button('Undo').click();
  expect(await editor.number('X')).toBe(startX);
  await editor.button('Redo').click();
  await editor.drag(await editor.place(page.getByText('Roll', { exact: true })), -48, 0);

  await editor.button('Frame').click();
  await editor.button('Rotate').click();
  await editor.drawn();
  const ringPixels = (await surface.boundingBox()).height * 0.12;
  const headingBefore = await editor.number('Heading');
  await editor.drag([middleX - ringPixels * 0.7, middleY - ringPixels * 0.7], -8, 8);
  expect(await editor.number('Heading')).not.toBe(headingBefore);

  await page.reload();
  await editor.keys.nth(1).click();
  expect([await editor.number('X'), await editor.number('Roll')]).toEqual([movedX, -12]);
  await editor.saved();

  const packets = [];
  host.on('packet', (packet) => packet.type === 'CPP' && packets.push(packet));
  const path = compilePath(await storedPath(gantry, 'Path'));
  await editor.button('Play in the game').click();
  await expect.poll(() => packets.length > 0 && missOf(packets.at(-1), path.poseAt(6000)).metres < 0.001).toBe(true);

  const moments = packets.map((packet) => momentOf(packet, path));
  const misses = packets.map((packet, index) => missOf(packet, path.poseAt(moments[index])));
  expect(moments).toEqual([...moments].sort((a, b) => a - b));
  expect(moments.filter((ms) => ms > 0 && ms < 6000).length).toBeGreaterThan(50);

  // And the page itself, with its playhead put at the moments of a dozen packets.
  for (let sample = 0; sample < 12; sample++) {
    const index = Math.floor((packets.length * (sample + 0.5)) / 12);
    await editor.type('Playhead', moments[index] / 1000);
    misses.push(missOf(packets[index], await editor.lens()));
  }
  const worst = (unit) => Math.max(...misses.map((miss) => miss[unit]));
  console.log(`${packets.length} packets; worst miss ${worst('metres').toFixed(4)} m, ${worst('degrees').toFixed(4)}°`);
  expect(worst('metres')).toBeLessThan(0.01);
  expect(worst('degrees')).toBeLessThan(0.05);

  await editor.button('Live').click();
  await page.mouse.click(...(await editor.place(page.locator('.lanes'), 0.15, 0.1)));
  const scrubbed = await editor.lens();
  await expect.poll(() => missOf(packets.at(-1), scrubbed).metres).toBeLessThan(0.01);
  await editor.button('Game').click();
  await expect(editor.keys).toHaveCount(4);
  expect(await editor.number('Y')).toBeCloseTo(scrubbed.position.y, 2);
});

test("Blackwood's scenery is drawn in a handful of draw calls, with the cars of a game that stands still", async ({
  page,
  game,
}) => {
  const { host, gantry } = await game('BL1', 'Blackwood_3DH.smx');
  await host.runTo(500, Infinity);
  await page.addInitScript(() => {
    const gl = WebGL2RenderingContext.prototype;
    const { clear } = gl;
    gl.clear = function (...words) {
      window.corners = [];
      window.cars = 0;
      return clear.apply(this, words);
    };
    for (const [name, countAt] of Object.entries({
      drawElements: 1,
      drawElementsInstanced: 1,
      drawArrays: 2,
      drawArraysInstanced: 2,
    })) {
      const draw = gl[name];
      gl[name] = function (...words) {
        window.corners?.push(words[countAt]);
        if (name === 'drawArraysInstanced') window.cars = words[3];
        return draw.apply(this, words);
      };
    }
  });
  await editorOf(page).open(gantry.url);
  const lastFrame = () => page.evaluate(() => window.corners ?? []);
  await expect.poll(lastFrame).toContain(94_842 * 3);
  await expect.poll(() => page.evaluate(() => window.cars)).toBe(3);
  const calls = (await lastFrame()).length;
  console.log(`${calls} draw calls for the whole frame`);
  expect(calls).toBeLessThanOrEqual(10);
});

test('a drag that is under way when the track changes is saved for the track it was on', async ({ page, game }) => {
  const { gantry } = await game('AS2R');
  const editor = editorOf(page);
  const other = await hostOn('BL1');
  await editor.open(gantry.url);
  await editor.button('View').click();
  const [x, y] = await editor.place(page.getByText('Roll', { exact: true }));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 40, y);
  await gantry.command('source.set', { source: { kind: 'lfs', host: '127.0.0.1', port: other.port } });
  await expect(page.getByText('This track has no paths yet')).toBeVisible();
  await page.mouse.up();
  await expect.poll(async () => (await storedPath(gantry, 'Path', 'AS2R')).keys?.[0].roll).toBe(-10);
  await other.close();
});
