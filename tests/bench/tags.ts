import { setTimeout as sleep } from 'node:timers/promises';
import { paintsDuring } from './overlay';
import { fixed, median, reference, Skipped } from './rig';

const SHOTS = [
  ['camera.track', 1],
  ['camera.track', 6],
  ['camera.helicopter', 3],
  ['camera.track', 12],
];

/** Runs in the page: the middle of each tag, in every frame, with the time of day. */
async function watchTags(spanMs) {
  const frames = [];
  for (const untilMs = performance.now() + spanMs; performance.now() < untilMs;) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const tags = [...document.querySelectorAll('.tags [data-plid]')].map((tag) => {
      const { left, top, width, height } = tag.getBoundingClientRect();
      return { plid: Number(tag.dataset.plid), x: left + width / 2, y: top + height / 2 };
    });
    frames.push({ dateMs: Date.now(), tags });
  }
  return frames;
}

/** The tests place the tags on a simulated clock. This does it in real time, with this machine's delays. */
export async function tags(rig) {
  if (!reference) throw new Skipped('it needs the true car positions of a real race from ../shared.');
  const race = reference.RACES.blackwood();
  const host = await rig.host(race);
  const gantry = await rig.gantry(host, 50);
  await gantry.command('graphics.set', { graphic: 'tags', mode: 'on' });
  const page = await rig.page({ width: 1920, height: 1080 });
  await page.goto(`${gantry.url}/overlay`);
  await host.play(100_000, 32);
  const packets = [];
  host.on('packet', (packet) => packet.type === 'CPP' && packets.push({ ...packet, dateMs: Date.now() }));
  void host.play(600_000);
  await sleep(3000);

  const misses = [];
  const tagged = [];
  for (const [command, place] of SHOTS) {
    const { plid } = (await gantry.state()).standings[place - 1];
    await gantry.command(command, { plid });
    for (const { dateMs, tags } of await page.evaluate(watchTags, 6000)) {
      const packet = packets.findLast((one) => one.dateMs <= dateMs);
      if (!packet) continue;
      tagged.push(tags.some((tag) => tag.plid === plid));
      for (const tag of tags) {
        const car = race.cars.find((one) => one.plid === tag.plid).sample(packet.timeMs + dateMs - packet.dateMs);
        const at = reference.measures.projected(packet, car);
        misses.push(at ? Math.hypot(960 * (1 + at.x) - tag.x, 540 * (1 - at.y) - tag.y) : Infinity);
      }
    }
  }
  const moving = await paintsDuring(page, () => sleep(500));
  host.pause();
  await sleep(4000);
  const still = await paintsDuring(page, () => sleep(2000));
  const near = misses.filter((pixels) => pixels <= 60).length / misses.length;
  const shown = tagged.filter(Boolean).length / tagged.length;
  const result = `${fixed(near * 100, 1)}% of ${misses.length}; median ${fixed(median(misses) ?? Infinity, 0)} px`;
  return [
    ['Name tags within 60 px of their cars, in real time', result, '90%', near >= 0.9],
    [
      'Frames in which the car on air has its tag',
      `${fixed(shown * 100, 1)}% of ${tagged.length}`,
      '80%',
      shown >= 0.8,
    ],
    [
      'Paints in 2 s of pause, with name tags',
      `${still} (${moving} in 0.5 s of racing)`,
      'none',
      still === 0 && moving > 0,
    ],
  ];
}
