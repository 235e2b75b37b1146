import fc from 'fast-check';
import { expect, test } from 'vitest';
import { raceChannels } from '../../../shared/protocol/race';
import { carAt, events, IN_GARAGE, racing } from '../../support/racing';

const plid = fc.integer({ min: 0, max: 4 });
const ms = fc.oneof(fc.nat(200_000), fc.nat(2 ** 32 - 1));
const time = fc.option(ms);
const count = fc.oneof(fc.nat(4), fc.nat(65_535));
const name = fc.constantFrom('user1', 'user2', '', '__proto__');
const yes = fc.boolean();
const made = (make, ...parts) => fc.tuple(...parts).map((values) => make(...values));

const format = fc.record({
  kind: fc.constantFrom('race', 'race', 'qualifying', 'practice', 'none'),
  laps: fc.constantFrom(10, 10, 1, null),
  durationMs: fc.constantFrom(null, null, 60_000),
});
const outcome = fc.record({ laps: count, totalMs: ms, bestLapMs: time, disqualified: yes, requested: yes });
const car = made(
  (id, metres, speed, bent) => ({ ...carAt(id, metres, speed), ...bent }),
  ...[plid, fc.integer({ min: -100, max: 9000 }), fc.nat(200)],
  fc.oneof(
    fc.constant(IN_GARAGE),
    fc.record({ node: count, lap: count, lagging: yes, retired: yes }, { requiredKeys: [] }),
  ),
);

const anyEvent = fc.oneof(
  fc.record({
    type: fc.constantFrom('syncing', 'synced', 'disconnected', 'sessionEnd', 'playersCleared', 'sourceChanged'),
  }),
  fc.record({ type: fc.constantFrom('garage', 'playerLeft', 'carReset'), plid }),
  fc.record({ type: fc.constant('driverSwap'), plid, toUcid: plid }),
  fc.record({ type: fc.constantFrom('connectionLeft', 'renamed'), ucid: plid, nickname: name }),
  fc.record({ type: fc.constant('grid'), requested: yes, plids: fc.array(plid) }),
  made(events.connected, fc.constantFrom(0, 10, 1000)),
  made(events.time, ms),
  made(events.state, fc.record({ paused: yes, inGame: yes, speed: fc.constantFrom(0.125, 1, 32) })),
  made(events.replay, name, fc.record({ afterSeek: fc.boolean() })),
  made(
    (a, b) => events.sessionStart({ ...a, ...b }),
    format,
    fc.record({ requested: yes, nodes: count, finishNode: count }),
  ),
  made(events.connection, plid, name),
  made(events.player, plid, plid, name, fc.record({ requested: yes, ai: yes, scenery: yes, inGarage: yes })),
  made(events.lap, plid, count, time, ms),
  made(events.split, plid, time, ms, fc.record({ split: fc.nat(5) })),
  made(events.pitLane, plid, yes),
  made(events.pitStop, plid),
  made(events.pitStopEnd, plid, ms),
  made(events.contact, fc.tuple(plid, plid), fc.nat(400), ms),
  made(events.finish, plid, outcome),
  made(events.result, plid, name, fc.option(count), outcome),
  made(events.positions, fc.array(car, { maxLength: 5 }), yes),
);

/** Quick enough for each to have done a lap after 38 s. */
const cars = [{ speed: 60 }, { speed: 64 }, { speed: 60 }];

test('no sequence of events, however senseless, throws, gives a negative gap or breaks the protocol', () => {
  const steps = fc.array(fc.oneof({ weight: 4, arbitrary: anyEvent }, fc.nat(12_000)), { maxLength: 40, size: 'max' });
  const property = fc.property(steps, fc.constantFrom(300, 0), fc.constantFrom('', 'final'), (list, nodes, replay) => {
    const game = racing({ nodes, replay, intervalMs: 1000, cars }).run(38_000);
    const { race } = game;
    for (const step of list) {
      if (typeof step === 'number') game.run(step);
      else game.send(step);
      const rows = race.rows();
      const gaps = rows.flatMap((row) => [
        row.gapMs,
        row.intervalMs,
        row.classGapMs,
        row.classIntervalMs,
        row.lapsDown,
        row.intervalLaps,
      ]);
      expect(
        [...gaps, ...race.battles().flatMap(({ gapsMs }) => gapsMs), race.timeMs].filter((gap) => !(gap >= 0)),
      ).toEqual([]);
      expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length);
    }
    raceChannels.timing.value.parse(race.rows());
    raceChannels.session.value.parse(race.session());
    raceChannels.events.value.parse(race.events());
    expect(race.history()).toHaveLength(race.rows().length);
    expect(new Set(game.announced.map(({ id }) => id)).size).toBe(game.announced.length);
  });
  fc.assert(property);
}, 120_000);
