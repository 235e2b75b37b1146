// Races as game events: `events` makes single ones, and `madeUpGame()` drives cars round a circle.
// It imports none of the server, which Playwright takes seconds to compile.

export const LAP_METRES = 1800;
/** At this speed in m/s a lap takes a minute. */
export const PACE = 30;
export const GREEN_MS = 5000;
const NODES = 300;
const FINISH_NODE = 290;
const RADIUS = LAP_METRES / (2 * Math.PI);

const timingLine = { stops: 0, penalty: null, fuel: null };
const outcome = { totalMs: 0, bestLapMs: null, laps: 0, stops: 0, disqualified: false, penaltyMs: 0 };
const FORMAT = { kind: 'race', track: 'BL1', laps: 10, durationMs: null };

/** Each takes what matters to a test, then any other fields. */
export const events = {
  connected: (intervalMs = 50) => ({ type: 'connected', version: 10, gameVersion: '0.8B', intervalMs }),
  time: (timeMs) => ({ type: 'time', timeMs }),
  state: (more = {}) => ({
    type: 'state',
    ...FORMAT,
    speed: 1,
    paused: false,
    inGame: true,
    multiplayer: true,
    freeView: false,
    freeViewButtonsHidden: false,
    view: 'tv',
    viewPlid: 0,
    players: 0,
    connections: 0,
    ...more,
  }),
  replay: (name, more = {}) => ({
    type: 'replay',
    afterSeek: false,
    failed: false,
    name,
    multiplayer: true,
    paused: false,
    timeMs: 0,
    lengthMs: 0,
    ...more,
  }),
  sessionStart: (more = {}) => ({
    type: 'sessionStart',
    ...FORMAT,
    requested: false,
    timing: 'standard',
    checkpoints: 1,
    nodes: NODES,
    finishNode: FINISH_NODE,
    splitNodes: [],
    ...more,
  }),
  connection: (ucid, userName, nickname = userName) => ({
    type: 'connection',
    requested: false,
    ucid,
    userName,
    nickname,
  }),
  player: (plid, ucid, nickname, more = {}) => ({
    type: 'player',
    requested: false,
    plid,
    ucid,
    nickname,
    car: 'XFG',
    ai: false,
    inGarage: false,
    lateStart: false,
    scenery: false,
    tyres: ['R2', 'R2', 'R2', 'R2'],
    fuel: null,
    ...more,
  }),
  lap: (plid, laps, lapMs, totalMs, more = {}) => ({ type: 'lap', plid, laps, lapMs, totalMs, ...timingLine, ...more }),
  split: (plid, splitMs, totalMs, more = {}) => ({
    type: 'split',
    plid,
    split: 1,
    splitMs,
    totalMs,
    ...timingLine,
    ...more,
  }),
  pitLane: (plid, entering) => ({ type: 'pitLane', plid, entering }),
  pitStop: (plid, more = {}) => ({
    type: 'pitStop',
    plid,
    laps: 0,
    stops: 1,
    tyres: [null, null, null, null],
    fuelAdded: null,
    ...more,
  }),
  pitStopEnd: (plid, stopMs) => ({ type: 'pitStopEnd', plid, stopMs }),
  penalty: (plid, penalty, before = null) => ({ type: 'penalty', plid, penalty, before, reason: 'speeding' }),
  contact: (plids, closingSpeed, timeMs) => ({ type: 'contact', plids, closingSpeed, timeMs }),
  finish: (plid, more = {}) => ({ type: 'finish', plid, ...outcome, ...more }),
  result: (plid, userName, position, more = {}) => ({
    type: 'result',
    plid,
    ...outcome,
    requested: false,
    userName,
    nickname: userName,
    car: 'XFG',
    position,
    ...more,
  }),
  positions: (cars, requested = false) => ({ type: 'positions', requested, cars }),
};

export const rosterEntry = (userName, more = {}) => ({
  userName,
  name: null,
  shortName: null,
  number: null,
  team: null,
  className: null,
  country: null,
  colour: null,
  ...more,
});

/** A car `metres` past the start line, and `aside` metres wide of the circle. */
export function carAt(plid, metres, speed, { aside = 0, position = 0, nodes = NODES } = {}) {
  const laps = metres / LAP_METRES;
  const angle = laps * 2 * Math.PI;
  const heading = (laps - Math.floor(laps)) * 360;
  return {
    plid,
    node: nodes && (Math.floor(FINISH_NODE + laps * nodes) + nodes) % nodes,
    lap: Math.max(1, Math.floor(laps) + 1),
    position,
    x: (RADIUS + aside) * Math.cos(angle),
    y: (RADIUS + aside) * Math.sin(angle),
    z: 0,
    speed,
    direction: heading,
    heading,
    turnRate: 0,
    blueFlag: false,
    yellowFlag: false,
    offPath: false,
    retired: false,
    lagging: false,
  };
}

export const IN_GARAGE = { x: 0, y: 0, node: 0, lap: 0, position: 0, speed: 0 };

/**
 * A game in which car N is `{ plid: N, userName: 'userN', nickname: 'Driver N' }`, and stands 30 m (a second) behind
 * the car before it. Each of `cars` may set those, `car`, `ai`, `speed` and `metres`. A test steers a car by changing
 * its `speed` or `aside`, and bends what the game reports of it through `shown`. Timing packets come by themselves.
 * `openLink` is handed the function that takes Gantry's instructions, and returns what the events go to.
 */
export function madeUpGame({
  cars: specs = [{}, {}],
  intervalMs = 50,
  askTimeEveryMs = 250,
  replay = '',
  lapPacketsLate = false,
  openLink = undefined,
  afterRun = undefined,
  ...format
} = {}) {
  const start = events.sessionStart(format);
  const newCar = (spec, plid) => ({
    plid,
    ucid: plid,
    userName: `user${plid}`,
    nickname: `Driver ${plid}`,
    car: 'XFG',
    ai: false,
    speed: PACE,
    metres: -30 * plid,
    aside: 0,
    shown: undefined,
    lines: 0,
    lapFromMs: GREEN_MS,
    stops: 0,
    finished: false,
    ...spec,
  });
  let world = { nowMs: 0, toldMs: 0, flag: false, cars: specs.map((spec, index) => newCar(spec, index + 1)) };
  let linked = false;
  let gameState = {};
  const wanted = [];
  function receive({ type, about, plid = gameState.viewPlid, view = gameState.view, camera }) {
    if (type === 'resync' || about === 'time') wanted.push(about ?? 'everything');
    if (type === 'view') gameState = { ...gameState, viewPlid: plid, view };
    if (type === 'freeCamera') gameState = { ...gameState, viewPlid: plid, freeView: true };
    if (type === 'restoreCamera') gameState = { ...gameState, freeView: camera.freeView };
  }
  const link = openLink?.(receive);

  const send = (...list) => list.forEach((event) => linked && (game.tape?.push(event), link?.emit(event)));
  const introduce = ({ plid, ucid, userName, nickname, car, ai }, requested) =>
    send(events.connection(ucid, userName, nickname), events.player(plid, ucid, nickname, { car, ai, requested }));

  function positions(requested) {
    const order = world.cars.toSorted((a, b) => b.metres - a.metres);
    const report = (car) => {
      const { plid, metres, speed, aside, shown } = car;
      const more = { aside, position: order.indexOf(car) + 1, nodes: start.nodes };
      return Object.assign(carAt(plid, metres, world.nowMs > GREEN_MS ? speed : 0, more), shown);
    };
    return events.positions(world.cars.map(report), requested);
  }

  function resync() {
    const { kind, track, laps, durationMs } = start;
    send({ type: 'syncing' }, events.time(world.nowMs), events.state({ kind, track, laps, durationMs, ...gameState }));
    send(events.replay(replay), { ...start, requested: true });
    world.cars.forEach((car) => introduce(car, true));
    send({ type: 'grid', requested: true, plids: specs.map((spec, index) => spec.plid ?? index + 1) });
    send(positions(true), { type: 'synced' });
  }

  function answer() {
    for (let about; (about = wanted.shift());) {
      if (about === 'time') send(events.time(world.nowMs));
      else resync();
    }
  }

  /** Moves one car, and answers the packets of the line that it passed, if any. */
  function drive(car, stepMs) {
    if (world.nowMs > GREEN_MS) car.metres += (car.speed * Math.min(stepMs, world.nowMs - GREEN_MS)) / 1000;
    const overMetres = car.metres - ((car.lines + 1) * LAP_METRES) / 2;
    if (overMetres < 0 || car.finished) return [];
    const { plid, stops } = car;
    const atMs = Math.round(world.nowMs - Math.min(stepMs, (overMetres / car.speed) * 1000));
    const timeMs = atMs - car.lapFromMs;
    const totalMs = atMs - GREEN_MS;
    const laps = ++car.lines / 2;
    if (car.lines % 2) return [events.split(plid, timeMs, totalMs, { stops })];
    car.lapFromMs = atMs;
    world.flag ||= start.kind === 'race' && (laps === start.laps || totalMs >= (start.durationMs ?? Infinity));
    car.finished = world.flag;
    const lap = events.lap(plid, laps, timeMs, totalMs, { stops });
    return car.finished ? [lap, events.finish(plid, { laps, totalMs, stops })] : [lap];
  }

  const game = {
    link,
    send,
    /** Set it to an array to collect every event sent. */
    tape: undefined,
    get nowMs() {
      return world.nowMs;
    },
    car: (plid) => world.cars.find((car) => car.plid === plid),
    positions,

    /** `sets: false` loses the positions on the way, and `heard: false` everything. */
    run(ms, { sets = true, heard = true, stepMs = intervalMs } = {}) {
      for (const endMs = world.nowMs + ms; world.nowMs < endMs;) {
        world.nowMs += stepMs;
        const timed = [];
        for (const car of world.cars) timed.push(...drive(car, stepMs));
        timed.sort((a, b) => a.totalMs - b.totalMs);
        if (!heard) continue;
        if (!lapPacketsLate) send(...timed);
        if (sets) send(positions(false));
        if (lapPacketsLate) send(...timed);
        if (world.toldMs === 0 || world.nowMs - world.toldMs >= askTimeEveryMs)
          send(events.time((world.toldMs = world.nowMs)));
        answer();
      }
      afterRun?.();
      return game;
    },
    runTo: (ms, options?) => game.run(ms - world.nowMs, options),

    connect() {
      linked = true;
      send(events.connected(intervalMs));
      resync();
      answer();
    },
    disconnect() {
      send({ type: 'disconnected' });
      linked = false;
    },
    setState(change) {
      gameState = { ...gameState, ...change };
      const { kind, track, laps, durationMs } = start;
      send(events.state({ kind, track, laps, durationMs, ...gameState }));
      answer();
    },
    join(spec) {
      world.cars.push(newCar({ metres: 10, lapFromMs: world.nowMs, ...spec }, spec.plid));
      introduce(world.cars.at(-1), false);
    },
    leave(plid) {
      world.cars = world.cars.filter((car) => car.plid !== plid);
      send({ type: 'playerLeft', plid });
    },
    /** The same cars go back to the grid. */
    restart() {
      world = { nowMs: 0, toldMs: 0, flag: false, cars: specs.map((spec, index) => newCar(spec, index + 1)) };
      send({ type: 'grid', requested: false, plids: world.cars.map(({ plid }) => plid) }, start);
      answer();
    },
    /** `seek(moment())` returns there without a word, as a replay may. */
    moment: () => structuredClone(world),
    seek(moment) {
      world = structuredClone(moment);
      send(events.time(world.nowMs));
      answer();
    },
  };
  return game;
}
