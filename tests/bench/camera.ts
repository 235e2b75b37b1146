import { setTimeout as sleep } from 'node:timers/promises';
import { TICK_MS } from '../../server/broadcast/camera/cameraSender';
import { openDesk } from '../support/desk';
import { fixed, median, percentile, reference, Skipped } from './rig';

const FRAME_MS = 1000 / 60;
const PRESSES = 200;

/** 48 cars every 10 ms, with the automatic director on and the trackside cameras following a car. */
async function onAir(rig) {
  const host = await rig.host();
  const gantry = await rig.gantry(host, 10);
  await host.play(60_000, 16);
  await gantry.command('director.mode', { mode: 'auto' });
  const track = async () => gantry.command('camera.track', { plid: (await gantry.state()).standings[9].plid });
  await track();
  void host.play(600_000);
  return { host, gantry, track };
}

export async function keyPress(rig) {
  const { host, gantry, track } = await onAir(rig);
  const page = await rig.page();
  await (await openDesk(page, gantry.url)).rows.first().waitFor();
  await page.evaluate(() =>
    addEventListener('keydown', (event) => (globalThis.pressedAt = performance.timeOrigin + event.timeStamp), true),
  );
  await sleep(2000);
  await track();

  let viewed = 0;
  let onCut = undefined;
  host.on('packet', ({ viewPlid, wallMs }) => {
    if (viewPlid !== undefined && viewPlid !== viewed) onCut?.(performance.timeOrigin + wallMs);
    viewed = viewPlid ?? viewed;
  });
  const delays = [];
  await page.keyboard.down('Shift');
  for (let press = 0; press < PRESSES; press++) {
    await sleep(120 + (press % 17));
    const arrived = new Promise((resolve) => (onCut = resolve));
    await page.keyboard.press(press % 2 ? 'Digit1' : 'Digit8');
    delays.push((await arrived) - (await page.evaluate(() => globalThis.pressedAt)));
  }
  const result = `median ${fixed(median(delays), 1)} ms; 99th percentile ${fixed(percentile(delays, 0.99), 1)} ms`;
  return [['Key press to the packet at the game', result, 'median under 16.7 ms', median(delays) < FRAME_MS]];
}

export async function spacing(rig) {
  const { host, gantry, track } = await onAir(rig);
  await rig.peer('viewers', gantry.url, 200);
  await rig.peer('ticker', host.port, TICK_MS);
  const gaps = { CPP: [], SMALL: [] };
  // A manual cut keeps the director, who still weighs every story, from changing to one of the game's own views.
  for (let turn = 0; turn < 3; turn++) {
    await track();
    await sleep(500);
    const lastAt = {};
    const note = ({ type, wallMs }) => {
      if (lastAt[type]) gaps[type]?.push(wallMs - lastAt[type]);
      lastAt[type] = wallMs;
    };
    host.on('packet', note);
    await sleep(15_000);
    host.off('packet', note);
  }
  const [ours, floor] = [gaps.CPP, gaps.SMALL].map((list) => {
    const share = list.filter((gap) => gap <= 1.5 * TICK_MS).length / list.length;
    return { share, text: `${fixed(share * 100)}% within 1.5× of ${TICK_MS} ms (median ${fixed(median(list), 1)} ms)` };
  });
  return [
    ['Camera packets, with 200 viewers', ours.text, '99%', ours.share >= 0.99],
    ['A bare timer, in the same run', floor.text],
  ];
}

/** The tests run the cameras on a simulated clock. This runs them in real time, with this machine's delays. */
export async function framing(rig) {
  if (!reference) throw new Skipped('it needs the true car positions of a real race from ../shared.');
  const { measures, RACES } = reference;
  const race = RACES.aston();
  const host = await rig.host(race);
  const gantry = await rig.gantry(host, 50);
  const offsets = [];
  for (const place of [1, 4, 8, 12]) {
    await host.play(120_000, 32);
    await host.play(2000);
    const { plid } = (await gantry.state()).standings[place - 1];
    const car = race.cars.find((one) => one.plid === plid);
    const note = (packet) =>
      packet.type === 'CPP' && offsets.push(measures.offCentre(packet, car.sample(packet.timeMs)));
    host.on('packet', note);
    await Promise.all([host.play(15_000), gantry.command('camera.track', { plid })]);
    host.off('packet', note);
    await gantry.command('camera.release');
  }
  const share = offsets.filter((offset) => offset < 0.4).length / offsets.length;
  const result = `${fixed(share * 100)}% of ${offsets.length}`;
  return [['Trackside packets with the car centred, in real time', result, '99%', share >= 0.99]];
}
