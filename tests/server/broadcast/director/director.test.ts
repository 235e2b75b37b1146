import { describe, expect, test } from 'vitest';
import { Director } from '../../../../server/broadcast/director/director';

const SPEED = 40;

/** Twenty cars on an endless straight, four seconds apart. A test moves them by their gap to the leader. */
function broadcast({ session: sessionChange = {}, style = 'calm' } = {}) {
  const rows = Array.from({ length: 20 }, (_, index) => ({
    id: `car${index + 1}`,
    userName: `user${index + 1}`,
    plid: index + 1,
    position: index + 1,
    classPosition: index + 1,
    className: 'GT',
    status: 'running',
    classIntervalMs: null,
    classIntervalLaps: 0,
    bestLapMs: 60_000,
    lastLapMs: null,
    lapStartedAtMs: null,
    lapState: null,
    deltaMs: null,
    pit: null,
    result: null,
    gapS: index * 4,
    x: 0,
    lagging: false,
  }));
  const session = {
    kind: 'race',
    phase: 'running',
    lap: 5,
    startedAtMs: 0,
    greenAtMs: null,
    classes: [{ name: 'GT' }],
    ...sessionChange,
  };
  const director = Object.assign(new Director({ session: () => session, rows: () => [...rows] }), { style });
  const show = { director, session, car: (plid) => rows[plid - 1], rows, cuts: [], nowMs: 300_000 };

  show.run = (ms, each = () => {}) => {
    for (const endMs = show.nowMs + ms; show.nowMs < endMs; show.nowMs += 100) {
      each();
      const cars = rows.map((row) => ({
        plid: row.plid,
        x: row.x,
        y: (show.nowMs / 1000 - row.gapS) * SPEED,
        speed: row.speed ?? SPEED,
        direction: 0,
        lagging: row.lagging,
      }));
      const cut = director.onFrame({ timeMs: show.nowMs, cars }) && director.decide();
      if (cut) show.cuts.push({ ...cut, ms: show.nowMs });
    }
    return show.cuts.at(-1);
  };
  show.follow = (plid, behindS) => (show.car(plid).gapS = show.car(plid - 1).gapS + behindS);
  show.happen = (kind, plids, more = {}) =>
    director.onEvent({ kind, timeMs: show.nowMs, cars: plids.map((plid) => `car${plid}`), text: kind, ...more });
  show.subjects = () => show.cuts.filter((cut, i) => cut.shot.plid !== show.cuts[i - 1]?.shot.plid);
  return show;
}

describe('what is shown', () => {
  test('of two equal fights, the one for the better place, with both cars framed and the reason given', () => {
    const show = broadcast();
    for (const plid of [4, 15]) show.follow(plid, 0.4);
    expect(show.run(2000)).toMatchObject({ shot: { kind: 'track', plid: 4, withPlid: 3 }, reason: 'Battle for P3' });
  });

  test('a car that is closing in is on air before it gets alongside', () => {
    const show = broadcast();
    show.follow(2, 0.4);
    show.follow(7, 1.2);
    expect(show.run(30_000).shot.plid).toBe(2);
    show.car(7).speed = SPEED * 1.12;
    expect(show.run(7000, () => (show.car(7).gapS -= 0.012)).shot.plid).toBe(7);
    expect(show.car(7).gapS - show.car(6).gapS).toBeGreaterThan(0.3);
  });

  test('going by a much slower car takes the shot from no fight', () => {
    const show = broadcast();
    show.follow(2, 0.4);
    show.follow(7, 1.5);
    show.run(30_000);
    show.car(6).speed = SPEED / 2;
    show.run(5000, () => (show.car(6).gapS += 0.05));
    expect(show.subjects().map(({ shot }) => shot.plid)).toEqual([2]);
  });

  test.each([
    ['running', 5],
    ['finalLap', 2],
  ])('the leaders 0.3 s apart, and a closer fight for P4: while %s, car %d is on air', (phase, plid) => {
    const show = broadcast({ session: { phase } });
    show.follow(2, 0.3);
    show.follow(5, 0.1);
    show.run(30_000, () => (show.car(1).lapStartedAtMs = show.nowMs));
    expect(show.subjects().map(({ shot }) => shot.plid)).toEqual([plid]);
  });

  test('a harmless touch for 18th place leaves the shot on the fight for the lead', () => {
    const show = broadcast();
    show.follow(2, 0.4);
    show.follow(19, 0.15);
    show.run(30_000);
    show.happen('contact', [18, 19], { severity: 'light' });
    show.run(10_000);
    expect(show.subjects().map(({ shot }) => shot.plid)).toEqual([2]);
  });

  test.each([
    ['spin', 3, 'a pass', 3],
    ['slow', 10, 'a pass', 10],
    ['spin', 15, 'a pass', 7],
    ['spin', 15, 'a quiet moment', 15],
  ])('after a %s in P%d during %s for P6, car %d is on air', (kind, crashed, moment, plid) => {
    const show = broadcast();
    show.follow(7, moment === 'a pass' ? 0.1 : 1);
    show.car(7).x = 2;
    show.director.preferences.locked = show.car(7);
    show.run(30_000);
    const gain = () => moment === 'a pass' && (show.car(7).gapS -= 0.003);
    show.run(1000, gain);
    show.director.preferences.locked = undefined;
    show.happen(kind, [crashed]);
    expect(show.run(3000, gain).shot.plid).toBe(plid);
  });

  test('a crash at the front interrupts the start, but not the run to the flag', () => {
    const start = broadcast({ session: { lap: 1, startedAtMs: 300_000 } });
    expect(start.run(5000).reason).toBe('The start');
    start.happen('spin', [6]);
    expect(start.run(400).shot.plid).toBe(6);

    const finish = broadcast({ session: { phase: 'finalLap' } });
    finish.car(1).lapStartedAtMs = finish.nowMs - 51_000;
    finish.run(5000);
    finish.happen('spin', [2]);
    finish.run(4000);
    expect(finish.subjects().map(({ shot }) => shot.plid)).toEqual([1]);
  });

  test('a crashing car counts for the place that it had, not the one that it has fallen to', () => {
    const show = broadcast({ session: { lap: 1, startedAtMs: 300_000 } });
    show.run(5000);
    show.rows[8] = { ...show.car(9), position: 14, classPosition: 14 };
    show.run(2000);
    show.happen('slow', [9]);
    expect(show.run(400).shot.plid).toBe(9);
  });

  test('a fight that never ends still leaves time for the leader and the rest of the field', () => {
    const show = broadcast();
    show.rows.splice(10);
    show.follow(5, 0.15);
    show.run(600_000);
    const plids = show.subjects().map(({ shot }) => shot.plid);
    expect(plids.filter((plid) => plid === 1).length).toBeGreaterThanOrEqual(3);
    expect(new Set(plids).size).toBeGreaterThanOrEqual(9);
  });

  test('a car that is frozen by lag is not being passed', () => {
    const show = broadcast();
    show.follow(2, 0.3);
    show.follow(6, 1.2);
    show.run(30_000);
    show.car(5).lagging = true;
    show.run(1500, () => (show.car(5).gapS += 0.1));
    expect(show.subjects().map(({ shot }) => shot.plid)).toEqual([2]);
  });

  test('cars of different classes side by side are no fight', () => {
    const show = broadcast();
    Object.assign(show.car(6), { className: 'TC', classPosition: 2, gapS: show.car(5).gapS });
    show.run(60_000);
    expect(show.cuts.filter(({ reason }) => /Battle|Side/.test(reason))).toEqual([]);
  });

  test("a quiet race gets round to every car, each class's leader first", () => {
    const show = broadcast({ session: { classes: [{ name: 'GT' }, { name: 'TC' }] }, style: 'lively' });
    show.rows.slice(12).forEach((row, index) => Object.assign(row, { className: 'TC', classPosition: index + 1 }));
    show.run(1_500_000);
    expect(
      show
        .subjects()
        .slice(0, 2)
        .map(({ reason }) => reason),
    ).toEqual(['In the lead in GT', 'In the lead in TC']);
    expect(new Set(show.cuts.map(({ shot }) => shot.plid)).size).toBe(20);
  });

  test('the grid from the air, a pit stop from the lead, and the winner up to and past the flag', () => {
    const show = broadcast({ session: { phase: 'grid' } });
    expect(show.run(5000)).toMatchObject({ shot: { kind: 'helicopter', plid: 1 }, reason: 'The grid' });
    show.session.phase = 'running';
    show.run(120_000);
    Object.assign(show.car(1), { status: 'pit', pit: { enteredAtMs: show.nowMs } });
    expect(show.run(25_000).reason).toBe('Pit stop from the lead');

    Object.assign(show.car(1), { status: 'running', lapStartedAtMs: show.nowMs });
    show.session.phase = 'finalLap';
    Object.assign(show.car(4), { gapS: show.car(3).gapS, x: 2 });
    expect(show.run(40_000).reason).toBe('Battle for P3');
    expect(show.run(20_000)).toMatchObject({ shot: { plid: 1 }, reason: 'To the flag, in the lead' });
    show.car(1).status = show.session.phase = 'finished';
    show.happen('finish', [1]);
    expect(show.run(3500)).toMatchObject({ shot: { plid: 1 }, reason: 'Wins' });
  });

  test('in qualifying, the lap that threatens the best time', () => {
    const show = broadcast({ session: { kind: 'qualifying' } });
    const flying = (plid, deltaMs) =>
      Object.assign(show.car(plid), { lapState: 'flying', deltaMs, lapStartedAtMs: show.nowMs - 40_000 });
    flying(2, 1500);
    flying(9, -100);
    expect(show.run(1000)).toMatchObject({ shot: { plid: 9 }, reason: 'Flying lap, −0.1 to the best' });
  });
});

describe('how it is cut', () => {
  test('however much happens, no subject is held for less than 4 s', () => {
    const show = broadcast({ style: 'lively' });
    show.run(
      120_000,
      () => show.nowMs % 1000 === 0 && show.happen('contact', [1 + ((show.nowMs / 1000) % 7)], { severity: 'heavy' }),
    );
    const holds = show
      .subjects()
      .map((cut, i, all) => all[i + 1]?.ms - cut.ms)
      .slice(0, -1);
    expect(holds.length).toBeGreaterThan(5);
    expect(Math.min(...holds)).toBeGreaterThanOrEqual(4000);
  });

  test('the camera stays with its car as the place changes hands, and does not cut during a pass', () => {
    const show = broadcast({ style: 'lively' });
    show.rows.splice(2);
    show.car(2).x = 2;
    // They are level every 7 s.
    show.run(200_000, () => (show.car(2).gapS = 0.25 * Math.sin((show.nowMs / 7000) * Math.PI)));
    expect(show.subjects()).toHaveLength(1);
    const angles = show.cuts.filter(({ shot }, i) => i > 0 && shot.kind !== show.cuts[i - 1].shot.kind);
    expect(angles.length).toBeGreaterThan(5);
    expect(angles.filter(({ ms }) => ms % 7000 < 1000 || ms % 7000 > 5000)).toEqual([]);
  });

  test('a long fight is seen from several cameras, more of them when lively', () => {
    const [calm, lively] = ['calm', 'lively'].map((style) => {
      const show = broadcast({ style });
      show.follow(2, 0.3);
      show.run(70_000);
      return show.cuts.map(({ shot }) => shot.view ?? shot.kind);
    });
    expect(calm).toEqual(['track', 'cockpit', 'track', 'helicopter']);
    expect(lively.length).toBeGreaterThan(calm.length);
  });
});

describe('the operator', () => {
  test('a locked car stays on air, an ignored one never is, and a favoured one wins a close call', () => {
    const subjectsWith = (arrange) => {
      const show = broadcast();
      for (const plid of [3, 9]) show.follow(plid, 0.25);
      arrange(show.director.preferences, show.car);
      show.run(40_000);
      return show.subjects().map(({ shot }) => shot.plid);
    };
    expect(subjectsWith(() => {})).toEqual([3]);
    expect(subjectsWith((preferences, car) => (preferences.locked = car(17)))).toEqual([17]);
    expect(
      subjectsWith((preferences, car) => [2, 3].forEach((plid) => preferences.prefer(car(plid), 'ignore'))),
    ).toEqual([9]);
    expect(subjectsWith((preferences, car) => preferences.prefer(car(8), 'favour'))).toEqual([8]);
  });

  test('a lock follows its driver through a restart, and its car through a driver swap', () => {
    for (const change of [{ id: 'restarted' }, { userName: 'team mate' }]) {
      const show = broadcast();
      show.director.preferences.locked = { ...show.car(17) };
      Object.assign(show.car(17), change);
      expect(show.run(1000).shot.plid).toBe(17);
    }
  });

  test('suggestions are ranked, one for each fight, and leave out what is on air', () => {
    const show = broadcast();
    for (const plid of [2, 6, 11]) show.follow(plid, 0.2);
    show.run(2000);
    expect(show.director.suggestions.slice(0, 2).map(({ reason }) => reason)).toEqual([
      'Battle for P5',
      'Battle for P10',
    ]);
  });
});
