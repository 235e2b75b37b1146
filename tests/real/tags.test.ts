// The server's half and the page's half of the name tags together, on a real race and a made-up clock.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TagLayout } from '../../client/overlay/tags/tagLayout';
import { TagTrail } from '../../client/overlay/tags/tagTrail';
import { withMode } from '../../server/broadcast/graphics/switches';
import { cover } from '../../server/track/cameras/cameraSet';
import { readPth } from '../../server/track/pth';
import { overlap, roomOf } from '../../shared/graphics/layout';
import { DEFAULT_LOOK } from '../../shared/graphics/look';
import { Course } from '../../shared/track/course';
import { atOnce } from '../support/offlineCamera';
import { playOffline } from './playOffline';
import { measures, RACES, sharedPath } from './reference';

const STEP_MS = 5;
const SIZE = { width: 190, height: 35 };

test.each(['track', 'helicopter'])(
  'in %s shots of blackwood, tags stay on their cars and off each other',
  async (kind) => {
    const script = RACES.blackwood();
    const coverage = atOnce(cover(new Course(readPth(readFileSync(sharedPath('data/tracks/BL1.pth'))))));
    const game = await playOffline(script, { parts: { track: { coverage, course: coverage.course } } });
    const { host, engine, clock } = game;
    let packet;
    host.on('packet', (sent) => sent.type === 'CPP' && (packet = sent));
    game.connect();
    await engine.graphics.change((switches) => withMode(switches, 'tags', 'on'));

    const sizes = new Map(script.cars.map(({ plid }) => [plid, SIZE]));
    const [trail, layout] = [new TagTrail(), new TagLayout()];
    const misses = [];
    const counts = { frames: 0, subject: 0, overlaps: 0 };
    const run = async (ms, each = () => undefined) => {
      for (let atMs = 0; atMs < ms; atMs += STEP_MS) {
        clock.advanceTo(clock.wallMs + STEP_MS);
        await game.runTo(host.timeMs + STEP_MS);
        each(atMs);
      }
    };
    for (const place of [1, 5, 9, 14]) {
      await game.runTo(host.timeMs + 25_000);
      // The camera takes two seconds to find the pace of the game again.
      await run(3000);
      const { plid } = engine.race.rows()[place - 1];
      engine.programme.take({ kind, plid }, { by: 'operator', moveMs: 0 });
      await run(12_000, (atMs) => {
        if (atMs % 35 === 0) trail.add(engine.tags.read(), clock.wallMs);
        if (atMs % 15 !== 0) return;
        const obstacles = engine.graphics.state.showing
          .filter((name) => name !== 'tags')
          .map((name) => roomOf(name, DEFAULT_LOOK, 20));
        const tags = layout.place(trail.at(clock.wallMs), sizes, obstacles, clock.wallMs);
        counts.frames++;
        if (tags.some((tag) => tag.plid === plid)) counts.subject++;
        for (const tag of tags) {
          if ([...tags, ...obstacles].some((other) => other !== tag && overlap(tag, other))) counts.overlaps++;
          const at = measures.projected(packet, script.cars.find((car) => car.plid === tag.plid).sample(host.timeMs));
          const [x, y] = [tag.x + tag.width / 2, tag.y + tag.height / 2];
          misses.push(at ? Math.hypot(960 * (1 + at.x) - x, 540 * (1 - at.y) - y) : Infinity);
        }
      });
      engine.programme.release();
    }
    await host.close();
    expect(measures.percentile(misses, 0.9)).toBeLessThan(60);
    expect(counts.subject / counts.frames).toBeGreaterThan(0.8);
    expect(misses.length, 'rivals have tags too').toBeGreaterThan(1.2 * counts.subject);
    expect(counts.overlaps).toBe(0);
  },
);
