import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { readPth } from '../../server/track/pth';
import { Course } from '../../shared/track/course';
import { playOffline } from './playOffline';
import { RACES, sharedPath } from './reference';

const COLLISION_MS = 1_287_000;

test("blackwood's late collision for the lead can be reconstructed, on the road and with both cars", async () => {
  const script = RACES.blackwood();
  const course = new Course(readPth(readFileSync(sharedPath(`data/tracks/${script.code}.pth`))));
  const played = await playOffline(script, { parts: { track: { course } } });
  onTestFinished(() => played.host.close());
  await played.host.runTo(COLLISION_MS - 150_000, Infinity);
  played.connect();
  await played.runTo(COLLISION_MS + 20_000);
  const { reconstruction } = played.engine;
  const near = ({ kind, timeMs }) => kind === 'incident' && Math.abs(timeMs - COLLISION_MS) < 5000;
  reconstruction.show(reconstruction.missed.findLast(near).id);
  const { clip } = reconstruction.playback;
  const [main, ...others] = clip.cars.filter(({ involved }) => involved).map(({ poses }) => poses[35]);
  expect(clip.roads).not.toEqual([]);
  expect(Math.min(...others.filter(Boolean).map(([x, y]) => Math.hypot(x - main[0], y - main[1])))).toBeLessThan(4.5);
});
