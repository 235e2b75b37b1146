// A game that does at random what a league's evening does, and knows what the standings should be.
import { Race } from '../../../server/race';
import { seededRandom } from '../../../shared/maths';
import { carAt, events, LAP_METRES } from '../../support/racing';

const STEP_MS = 500;
const GREEN_MS = 4000;

export function randomEvening(seed) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const pick = (list) => list[below(list.length)];
  const shuffled = (list) =>
    list
      .map((item) => [random(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const race = new Race();
  const story = [];
  const wanted = [];
  race.needs.on((about) => wanted.push(about));

  let linked = false;
  let host = 0;
  let users = 0;
  let cars = [];
  let nowMs = 0;
  let format = { kind: 'race', track: 'BL1', laps: 50, durationMs: null };
  /** Undefined in the lobby. It has each driver who took part, with the lap packets that Gantry got. */
  let session;

  const send = (...list) => linked && list.forEach((event) => race.apply(event));
  const free = (field) =>
    pick(Array.from({ length: 9 }, (_, id) => id + 1).filter((id) => !cars.some((car) => car[field] === id)));
  const hostEvent = (requested) => ({ type: 'host', requested, name: `Host ${host}` });
  const connection = (car) => events.connection(car.ucid, car.user);
  const player = (car, requested = false) => events.player(car.plid, car.ucid, car.user, { requested });
  const grid = (requested) => ({ type: 'grid', requested, plids: cars.map(({ plid }) => plid) });
  const state = () => events.state({ ...format, ...(session ? {} : { kind: 'none', inGame: false }) });
  const distance = (car) => car.done + (car.metres < 0 ? car.metres : car.metres % LAP_METRES) / LAP_METRES;
  const byDistance = () => cars.toSorted((a, b) => distance(b) - distance(a));

  function positions(requested) {
    const order = byDistance();
    const report = (car) => ({
      ...carAt(car.plid, car.metres, nowMs > GREEN_MS ? car.speed : 0, { position: order.indexOf(car) + 1 }),
      lap: car.done + 1,
    });
    return session ? [events.positions(cars.map(report), requested)] : [];
  }

  function resync() {
    send({ type: 'syncing' }, events.time(nowMs), state(), hostEvent(true), events.replay(''));
    send(events.sessionStart({ ...format, requested: true }), ...cars.map(connection));
    send(...cars.map((car) => player(car, true)), grid(true), ...positions(true), { type: 'synced' });
    if (linked) for (const car of cars) session?.seen.add(car.user);
  }

  function answer() {
    for (let about; (about = wanted.shift());) {
      if (about === 'time') send(events.time(nowMs));
      else resync();
    }
  }
  /** The game's answers can come between any two packets. */
  const sendApart = (...list) => list.forEach((event) => (send(event), random() < 0.3 && answer()));

  function seat(user) {
    const car = { user, plid: free('plid'), ucid: free('ucid'), speed: 50 + below(20), done: 0, metres: 100 };
    cars.push(Object.assign(car, { lapFromMs: nowMs }));
    session?.laps.set(user, []);
    return car;
  }

  function drive(car) {
    const before = car.metres;
    car.metres += nowMs > GREEN_MS ? (car.speed * STEP_MS) / 1000 : 0;
    const line = Math.floor((2 * car.metres) / LAP_METRES);
    if (line < 1 || line === Math.floor((2 * before) / LAP_METRES)) return;
    const [timeMs, totalMs] = [nowMs - car.lapFromMs, nowMs - GREEN_MS];
    if (line % 2) return send(events.split(car.plid, timeMs, totalMs));
    car.lapFromMs = nowMs;
    send(events.lap(car.plid, ++car.done, timeMs, totalMs));
    if (linked) session.laps.get(car.user).push(timeMs);
  }

  function play(ms) {
    for (const endMs = nowMs + ms; session && nowMs < endMs;) {
      nowMs += STEP_MS;
      cars.forEach(drive);
      send(...positions(false), events.time(nowMs));
      answer();
    }
    answer();
  }

  const newLength = (kind) =>
    kind === 'race' && random() < 0.7
      ? { laps: 50 + below(40), durationMs: null }
      : { laps: null, durationMs: (1 + below(4)) * 3_600_000 };

  function lineUp() {
    const kind = pick(['race', 'race', 'qualifying']);
    format = { kind, track: random() < 0.8 ? format.track : pick(['BL1', 'AS2']), ...newLength(kind) };
    nowMs = 0;
    cars = shuffled(cars);
    cars.forEach((car, index) => Object.assign(car, { done: 0, metres: -30 * (index + 1), lapFromMs: GREEN_MS }));
    session = { laps: new Map(cars.map(({ user }) => [user, []])), seen: new Set(), away: [], grid: undefined };
  }

  const acts = {
    start() {
      const renumber = !session && random() < 0.5;
      lineUp();
      if (linked) session.grid = cars.map(({ user }) => user);
      const plids = shuffled([1, 2, 3, 4, 5, 6, 7, 8, 9]);
      if (renumber) cars.forEach((car, index) => (car.plid = plids[index]));
      const players = renumber ? cars.map((car) => player(car)) : [];
      sendApart(...shuffled([[grid(false)], [events.sessionStart(format)], [state()], players]).flat());
      // A restart that is missed shows only as a clock that has gone back.
      play(linked ? 30_000 : 1000);
    },
    lobby() {
      if (!session) return;
      session = undefined;
      sendApart(...shuffled([{ type: 'sessionEnd' }, state()]));
    },
    host() {
      send({ type: 'host', requested: false, name: '' });
      const stays = random() < 0.5 ? cars.slice(0, 1).map(({ user }) => user) : [];
      host++;
      cars = [];
      session = undefined;
      for (const user of [...stays, ...Array.from({ length: 3 }, () => `user${++users}`)]) seat(user);
      if (random() < 0.5) {
        const was = linked;
        linked = false;
        lineUp();
        play(1000 * below(90));
        linked = was;
      }
      sendApart(...shuffled([hostEvent(false), state()]));
    },
    length() {
      format = { ...format, ...newLength(format.kind) };
      send(state());
    },
    join() {
      if (cars.length >= 7) return;
      const car = seat(session?.away.pop() ?? `user${++users}`);
      sendApart(...pick([[connection(car), player(car)], [player(car), connection(car)], [player(car)]]));
    },
    leave() {
      if (cars.length <= 3) return;
      const car = pick(cars);
      cars = cars.filter((other) => other !== car);
      session?.away.push(car.user);
      send({ type: 'playerLeft', plid: car.plid }, { type: 'connectionLeft', ucid: car.ucid });
    },
    setLap() {
      if (!session || format.kind !== 'race' || !linked) return;
      const car = pick(cars);
      car.done = Math.max(0, car.done + pick([-2, -1, 1, 2, 3]));
      session.laps.set(car.user, []);
    },
    linkDrop() {
      if (!linked) return;
      play(30_000 - nowMs);
      send({ type: 'disconnected' });
      linked = false;
      const before = session;
      act();
      if (session === before) play(1000 * below(40));
      connect();
    },
  };

  function act() {
    const name = session || random() < 0.5 ? pick(Object.keys(acts)) : 'start';
    story.push(`${name} at ${nowMs}${linked ? '' : ', unheard'}`);
    acts[name]();
  }

  function connect() {
    linked = true;
    wanted.length = 0;
    send(events.connected(STEP_MS));
    resync();
  }

  for (let count = 0; count < 4; count++) seat(`user${++users}`);
  connect();
  return {
    race,
    story,
    /** Does one thing and plays on. Returns what is then true, unless the game is in its lobby. */
    next() {
      act();
      play(8000 + 1000 * below(30));
      return session && { ...session, format, cars: byDistance().map((car) => ({ ...car, distance: distance(car) })) };
    },
  };
}
