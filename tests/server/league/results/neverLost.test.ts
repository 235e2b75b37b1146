import { cpSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { factsOf } from '../../../../server/league/results/keeper';
import { events, rosterEntry } from '../../../support/racing';
import { scratchFolder } from '../../../support/scratchFolder';
import { gameOf, lapsOf, startKeeping, storedRecords } from './keeping';

const SPEEDS = [31, 30, 29];
const FINISHED_MS = 220_000;

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

/** A live race that Gantry sees from its start. */
async function timed(untilMs = FINISHED_MS, options = {}) {
  const folder = scratchFolder();
  const gantry = await startKeeping(folder);
  const game = gantry.follow(gameOf(SPEEDS, options));
  game.restart();
  game.runTo(untilMs);
  await gantry.save();
  return { folder, gantry, game, id: gantry.keeper.presentId };
}

test('watching a replay for a lap and winding it to the end leaves the kept result untouched', async () => {
  const { folder, gantry, game, id } = await timed();
  game.send({ type: 'sessionEnd' });
  await gantry.save();
  const before = storedRecords(folder);
  expect(lapsOf(before[id])).toHaveLength(9);

  const end = gameOf(SPEEDS).runTo(FINISHED_MS).moment();
  const replay = gantry.follow(gameOf(SPEEDS, { replay: 'race' })).runTo(75_000);
  await gantry.save();
  replay.seek(end);
  replay.run(2000);
  await gantry.close();
  expect(gantry.keeper.presentId).toBe(id);
  expect(storedRecords(folder)).toEqual(before);
});

test('a replay completes a race that Gantry was killed in, and shows its decisions', async () => {
  const { folder, gantry, id } = await timed(135_000);
  await gantry.amend({ car: gantry.race.rows()[0].id, addMs: 7000 });
  gantry.leave();
  const later = await startKeeping(folder);
  later.follow(gameOf(SPEEDS, { replay: 'race' })).runTo(FINISHED_MS);
  await later.close();
  expect(Object.keys(storedRecords(folder))).toEqual([id]);
  expect(lapsOf(storedRecords(folder)[id])).toHaveLength(9);
  const order = ['user2', 'user1', 'user3'];
  expect((await later.read(id)).rows.map(({ userName }) => userName)).toEqual(order);
  expect(later.race.rows().map(({ userName }) => userName)).toEqual(order);
});

test('a replay that stays on show after the game has left it is not taken for the live race', async () => {
  const play = (game) => {
    game.runTo(140_000);
    game.leave(3);
    return game.runTo(FINISHED_MS);
  };
  const { folder, gantry, game } = await timed(0);
  play(game);
  await gantry.save();
  const before = storedRecords(folder);

  const end = play(gameOf(SPEEDS)).moment();
  const replay = gantry.follow(gameOf(SPEEDS, { replay: 'race' })).runTo(90_000);
  replay.seek(end);
  replay.run(2000);
  await gantry.save();
  replay.setState({ inGame: false, kind: 'none' });
  replay.send(events.replay(''));
  await gantry.close();
  expect(storedRecords(folder)).toEqual(before);
});

test('a replay has its decisions before the flag, and announces the winner that they make', async () => {
  const { gantry } = await timed();
  await gantry.amend({ car: gantry.race.rows()[0].id, disqualify: true });
  const winners = [];
  gantry.race.announced.on(({ kind, position, cars }) => kind === 'finish' && position === 1 && winners.push(cars[0]));
  const replay = gantry.follow(gameOf(SPEEDS, { replay: 'race' })).runTo(90_000);
  await vi.waitFor(() => expect(gantry.keeper.presentDecisions).toHaveLength(1));
  replay.runTo(FINISHED_MS);
  expect(winners).toEqual([gantry.race.rows().find(({ plid }) => plid === 2).id]);
  await gantry.close();
});

test('a decision made in a replay before its first lap time goes to the race that was timed live', async () => {
  const { folder, gantry, id } = await timed();
  const replay = gantry.follow(gameOf(SPEEDS, { replay: 'race' })).runTo(20_000);
  await gantry.amend({ car: gantry.race.rows()[0].id, disqualify: true });
  replay.runTo(90_000);
  await gantry.close();
  expect(Object.keys(storedRecords(folder))).toEqual([id]);
  expect(gantry.archive.list).toMatchObject([{ id, winner: 'Driver 2', decisions: 1 }]);
});

test('a rehearsal with the same lap times is kept apart from the real race, and only once', async () => {
  const { folder, gantry, id } = await timed();
  await gantry.close();
  const before = storedRecords(folder)[id];
  for (const untilMs of [FINISHED_MS, 75_000]) {
    const demo = await startKeeping(folder, { live: false });
    demo.follow(gameOf(SPEEDS)).runTo(untilMs);
    await demo.close();
    expect(demo.archive.list.map(({ rehearsal, lapsDriven }) => [rehearsal, lapsDriven])).toEqual([
      [true, 9],
      [false, 9],
    ]);
  }
  expect(storedRecords(folder)[id]).toEqual(before);
});

test('a race outlasts any number of later sessions, each kept though they are all alike', async () => {
  const { gantry, game, id } = await timed();
  for (let run = 0; run < 105; run++) {
    game.send(events.sessionStart({ kind: 'practice' }));
    game.send(events.lap(1, 1, 60_000, 60_000));
  }
  await gantry.close();
  expect(gantry.archive.list).toHaveLength(106);
  expect(gantry.archive.list.at(-1)).toMatchObject({ id, kind: 'race', lapsDriven: 9 });
});

test('a lap count that falls is saved, with the laps from before', async () => {
  const { folder, gantry, game, id } = await timed(135_000, { laps: 10 });
  game.leave(1);
  game.join({ plid: 9, userName: 'user1', nickname: 'Driver 1', ucid: 1 });
  game.run(62_000);
  await gantry.close();
  const car = storedRecords(folder)[id].cars.find(({ userName }) => userName === 'user1');
  expect([car.laps, car.history.laps.map(({ lap }) => lap)]).toEqual([1, [1, 2, 1]]);
});

test('a race is kept by itself: as it goes on, and at once when it ends with no results', async () => {
  const { folder, gantry, game, id } = await timed(75_000, { laps: 10 });
  const stored = async () => (
    await gantry.keeper.open(undefined),
    await gantry.archive.flush(),
    storedRecords(folder)[id]
  );
  game.runTo(135_000);
  vi.advanceTimersByTime(10_000);
  expect(lapsOf(await stored())).toHaveLength(6);
  game.runTo(200_000);
  game.send({ type: 'sessionEnd' });
  expect(await stored()).toMatchObject({ session: { over: true }, cars: [{ laps: 3 }, { laps: 3 }, { laps: 3 }] });
});

test.each([
  ['on the first lap', 20_000, true],
  ['later', 135_000, true],
  ['with the journal lost', 135_000, false],
])('a decision made %s outlasts a kill, though the rows get new ids', async (_, atMs, restored) => {
  const { folder, gantry, game } = await timed(atMs);
  const [first] = gantry.race.rows();
  const { id } = await gantry.amend({ car: first.id, addMs: 7000 });
  gantry.leave();
  game.run(3000);

  const later = await startKeeping(folder);
  later.follow(game, restored ? gantry.journal : undefined).runTo(FINISHED_MS);
  await later.close();
  expect(later.race.rows().map(({ userName }) => userName)).toEqual(['user2', 'user1', 'user3']);
  expect(later.race.rows()[1].id).not.toBe(first.id);
  expect(later.archive.list).toMatchObject([{ id, winner: 'Driver 2', decisions: 1 }]);
  expect(lapsOf(storedRecords(folder)[id])).toHaveLength(9);
});

test('a car is known by the id that its row had after a restart, also once the next race is on', async () => {
  const { folder, gantry, game, id } = await timed();
  await gantry.close();
  const later = await startKeeping(folder);
  later.follow(game, gantry.journal);
  const [first, second] = later.race.rows();
  await later.amend({ session: later.race.session().id, car: first.id, disqualify: true });
  game.restart();
  await later.amend({ session: id, car: second.id, disqualify: true });
  await later.close();
  expect(later.archive.list).toMatchObject([{ id, winner: 'Driver 3', decisions: 2 }]);
});

test('a restart after the flag brings back the winner that the stewards made', async () => {
  const { folder, gantry, game } = await timed(75_000);
  await gantry.amend({ car: gantry.race.rows()[0].id, addMs: 7000 });
  game.runTo(FINISHED_MS);
  await gantry.close();
  const later = await startKeeping(folder);
  later.follow(game, gantry.journal);
  await later.close();
  const finishes = ({ race }) => race.events().flatMap(({ kind, text }) => (kind === 'finish' ? text : []));
  expect(finishes(gantry)).toContain('Driver 2 takes the flag');
  expect(finishes(later)).toEqual(finishes(gantry));
});

test("a car that the roster makes an official's leaves the kept result, and can come back", async () => {
  const { gantry, id } = await timed();
  const keptUnder = async (roster) => {
    gantry.race.setRoster(roster);
    await gantry.save();
    return (await gantry.read(id)).rows.map(({ userName }) => userName);
  };
  expect(await keptUnder([rosterEntry('user1', { role: 'official' })])).toEqual(['user2', 'user3']);
  expect(await keptUnder([])).toEqual(['user1', 'user2', 'user3']);
});

test('qualifying is kept once across a restart', async () => {
  const { folder, gantry, game, id } = await timed(135_000, { kind: 'qualifying', laps: null, durationMs: 600_000 });
  await gantry.close();
  const later = await startKeeping(folder);
  later.follow(game, gantry.journal).runTo(200_000);
  await later.close();
  expect(later.archive.list).toMatchObject([{ id, lapsDriven: 9 }]);
});

test('a race that is joined on the grid is a new one, even if its times turn out like the last', async () => {
  const { folder, gantry } = await timed();
  await gantry.close();
  const later = await startKeeping(folder);
  later.follow(gameOf(SPEEDS)).runTo(FINISHED_MS);
  await later.close();
  expect(later.archive.list).toHaveLength(2);
});

test('a restart of the race leaves its decisions behind', async () => {
  const { gantry, game } = await timed(20_000);
  await gantry.amend({ car: gantry.race.rows()[0].id, disqualify: true });
  game.restart();
  game.runTo(FINISHED_MS);
  await gantry.close();
  expect(gantry.archive.list).toMatchObject([{ winner: 'Driver 1', decisions: 0 }, { decisions: 1 }]);
});

test.each([
  ['cut short', (path) => truncateSync(path, 40)],
  ['missing', (path) => rmSync(path)],
  ['out of date', (path) => writeFileSync(path, '{"version":2,"data":{"results":[],"stamps":{}}}')],
])('the list is rebuilt from the files if its index is %s', async (_, damage) => {
  const { folder, gantry } = await timed();
  await gantry.close();
  cpSync(join(import.meta.dirname, '../../store/released/0.1.0/results/3e93bb0a9f0a.json'), join(folder, 'old.json'));
  writeFileSync(join(folder, 'broken.json'), '{');
  damage(join(folder, 'index.json'));

  const later = await startKeeping(folder);
  expect(later.archive.list).toHaveLength(2);
  expect(later.archive.list).toEqual(
    expect.arrayContaining([...gantry.archive.list, expect.objectContaining({ id: 'old', cars: 24 })]),
  );
  expect(later.notices.list).toMatchObject([{ text: expect.stringContaining('broken.json') }]);
  await later.close();
  expect(JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8')).data.results).toEqual(later.archive.list);
});

test('a first-format result keeps its date and its rehearsal mark, whatever becomes of the index', async () => {
  const folder = scratchFolder();
  const index = join(folder, 'index.json');
  cpSync(join(import.meta.dirname, '../../store/released/0.2.0/results'), folder, { recursive: true });
  const [newest, ...older] = JSON.parse(readFileSync(index, 'utf8')).data;
  const data = [{ ...newest, rehearsal: true, winner: '{"A"}' }, ...older];
  const cutShort = () => writeFileSync(index, JSON.stringify({ version: 1, data }).slice(0, -20));
  for (const damage of [cutShort, () => rmSync(index), () => truncateSync(index, 40)]) {
    damage();
    const gantry = await startKeeping(folder);
    await gantry.close();
    expect(gantry.archive.list).toHaveLength(data.length);
    expect(gantry.archive.list).toContainEqual(expect.objectContaining({ ...newest, rehearsal: true }));
  }
});

test('a result that changed after the index was written is listed as it is', async () => {
  const { folder, gantry, id } = await timed();
  await gantry.close();
  const second = await startKeeping(folder);
  await second.amend({ session: id, car: (await second.read(id)).rows[0].id, disqualify: true });
  expect((await startKeeping(folder)).archive.list).toMatchObject([{ winner: 'Driver 2' }]);
});

test('a result kept while the folder was out of reach is saved later, and replaces no other', async () => {
  const { folder, gantry, id } = await timed();
  await gantry.close();
  const before = storedRecords(folder)[id];
  renameSync(folder, `${folder}-away`);
  writeFileSync(folder, '');
  const second = await startKeeping(folder);
  second.follow(gameOf(SPEEDS)).runTo(75_000);
  await second.save();
  expect(second.notices.list).toMatchObject([{ text: expect.stringContaining('could not be saved') }]);
  rmSync(folder);
  renameSync(`${folder}-away`, folder);
  vi.advanceTimersByTime(2000);
  await second.archive.flush();
  await expect.poll(() => second.archive.list.map(({ lapsDriven }) => lapsDriven)).toEqual([3, 9]);
  expect([storedRecords(folder)[id], Object.keys(storedRecords(folder)).length, second.notices.list]).toEqual([
    before,
    2,
    [],
  ]);
});

test('a deleted result stays deleted while its session is still on show', async () => {
  const { folder, gantry, game, id } = await timed();
  await gantry.keeper.delete(id);
  game.restart();
  await gantry.close();
  expect([storedRecords(folder), gantry.archive.list]).toEqual([{}, []]);
});

test('no order of races, replays, rewinds, restarts and kills loses a stored lap', { timeout: 120_000 }, async () => {
  const kinds = 'race race play play play play replay rewind wind rejoin end restart kill save'.split(' ');
  const step = fc.record({ kind: fc.constantFrom(...kinds), size: fc.integer({ min: 0, max: 7 }) });
  const speedsOf = (size) => SPEEDS.map((speed) => speed + (size % 3) * 0.3);
  let checked = 0;

  async function holds(steps) {
    const folder = scratchFolder();
    const raced = [SPEEDS];
    let gantry = await startKeeping(folder);
    let game = gantry.follow(gameOf(SPEEDS));
    let replayed;
    let plid = 10;
    /** Every lap that has been on disk, with the id of its file. */
    const stored = new Set();

    async function startAgain(size) {
      const { journal } = gantry;
      vi.clearAllTimers();
      if (size % 3 === 0) writeFileSync(join(folder, 'index.json'), '{"vers');
      game.run(size * 5000);
      gantry = await startKeeping(folder);
      gantry.follow(game, size % 2 ? journal : undefined);
    }
    const seek = (ms) => replayed && game.seek(gameOf(replayed).runTo(ms).moment());
    const actions = {
      race(size) {
        raced.push(speedsOf(size));
        replayed = undefined;
        game = gantry.follow(gameOf(speedsOf(size)));
        if (size > 1) game.restart();
        game.run(75_000);
      },
      replay(size) {
        replayed = raced[size % raced.length];
        game = gantry.follow(gameOf(replayed, { replay: `race ${size}` })).run(size * 20_000);
      },
      play: (size) => game.run(20_000 + size * 15_000),
      rewind: (size) => seek((game.nowMs * size) / 8),
      wind: () => seek(FINISHED_MS),
      rejoin(size) {
        if (replayed || !game.car(1)) return;
        game.leave(1);
        game.join({ plid: ++plid, userName: 'user1', nickname: 'Driver 1', ucid: 1, speed: 30 + size });
      },
      end: () => game.send({ type: 'sessionEnd' }),
      save: () => vi.advanceTimersByTime(10_000),
      restart: (size) => gantry.close().then(() => startAgain(size)),
      kill: (size) => (gantry.leave(), startAgain(size)),
    };

    for (const { kind, size } of [{ kind: 'play', size: 4 }, ...steps, { kind: 'restart', size: 1 }]) {
      const orderly = ['race', 'replay', 'restart'].includes(kind) && !replayed;
      const seen = orderly ? lapsOf(factsOf(gantry.race)) : [];
      await actions[kind](size);
      await (kind === 'race' || kind === 'replay'
        ? gantry.save()
        : gantry.keeper.open(undefined).catch(() => undefined));
      await gantry.archive.flush();
      const records = Object.entries(storedRecords(folder));
      const now = new Set(records.flatMap(([id, record]) => lapsOf(record).map((lap) => `${id} ${lap}`)));
      expect([...stored].filter((lap) => !now.has(lap))).toEqual([]);
      expect(records.flatMap(([, record]) => lapsOf(record))).toEqual(expect.arrayContaining(seen));
      expect(gantry.archive.list.map(({ id }) => id).sort()).toEqual(records.map(([id]) => id).sort());
      now.forEach((lap) => stored.add(lap));
      checked += stored.size;
    }
    await gantry.close();
  }

  const numRuns = Number(process.env.RUNS ?? 15);
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 12 }), holds), { seed: 14, numRuns });
  expect(checked).toBeGreaterThan(500);
});
