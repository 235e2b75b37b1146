// The engine's camera, fed with positions that already carry their time, so that a whole race is filmed in seconds.
import { cover } from '../../server/track/cameras/cameraSet';
import { aimAt } from '../../shared/camera/pose';
import { signedDegrees, toRadians } from '../../shared/maths';
import { pathSchema } from '../../shared/protocol/paths';
import { Course } from '../../shared/track/course';
import { Signal } from '../../shared/signal';
import { distance } from '../../shared/vector';
import { madeUpLink, startEngine } from './engine';

/** Does sliced work in one go. */
export function atOnce(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** A car's report, `alongM` round a course. */
export function carOn(course, plid, alongM, speed, rest = {}) {
  const [{ x, y, z, dirX, dirY }, ahead, behind] = [0, 2, -2].map((offset) => course.at(alongM + offset));
  const { heading } = aimAt(behind, ahead);
  const right = rest.rightM ?? 0;
  const laps = alongM / course.lengthM;
  const count = course.line.nodes.length;
  const node = (((course.line.finishNode + Math.floor(laps * count)) % count) + count) % count;
  const lap = Math.max(1, Math.floor(laps) + 1);
  return { plid, x: x + dirY * right, y: y - dirX * right, z, speed, heading, direction: heading, node, lap, ...rest };
}

const coverages = new WeakMap();

/**
 * `carsAt(gameMs)` gives the cars. Timers fire on multiples of `tickMs`, as they do on Windows, and each set of
 * positions arrives `delayMs()` late. The game echoes changes of view after `echoMs`.
 */
export function offlineCamera({ line, carsAt = () => [], intervalMs = 50, tickMs = 15, startMs = 0, ...options } = {}) {
  const { delayMs = () => 0, echoMs = 5, paths = [], speed = 1 } = options;
  const state = { type: 'state', track: 'KR1', speed, paused: false, freeView: false, view: 'tv', viewPlid: 0 };
  const sent = [];
  const saved = paths.map((path) => pathSchema.parse(path));
  let due = [];
  let nextSetMs = startMs;
  let lastArrivalMs = 0;
  let pose = undefined;
  const later = (ms, task) => due.push({ atMs: clock.wallMs + ms, task });

  /** Changes the game's state, as its operator or a packet would. */
  function change(fields) {
    if (Object.entries(fields).every(([key, value]) => state[key] === value)) return;
    const report = { ...Object.assign(state, fields) };
    later(echoMs, () => link.emit(report));
  }

  function send(instruction) {
    const { type, plid = state.viewPlid } = instruction;
    sent.push(Object.assign({ wallMs: clock.wallMs, gameMs: clock.gameMs }, instruction));
    if (type === 'freeCamera') pose = instruction.pose;
    if (type === 'freeCamera' && !(state.freeView && state.viewPlid === plid))
      change({ freeView: true, viewPlid: plid });
    if (type === 'view') change({ viewPlid: plid, view: instruction.view ?? state.view });
    if (type === 'restoreCamera') change({ freeView: instruction.camera.freeView });
    if (instruction.about === 'camera') later(echoMs, () => link.emit({ ...state, type: 'camera', pose }));
    return true;
  }

  if (line && !coverages.has(line)) coverages.set(line, atOnce(cover(new Course(line))));
  const coverage = line && coverages.get(line);
  const link = madeUpLink(send);
  const positions = { frames: new Signal(), jumped: new Signal() };
  const started = startEngine({
    onAir: { game: link, positions },
    track: { coverage, course: coverage?.course },
    paths: { summaries: [], get: (name) => saved.find((path) => path.name === name) },
  });
  const { camera, programme } = started.engine;
  const timing = started.link;
  const clock = Object.assign(started.clock, { gameMs: startMs });
  const idleTimers = clock.timers.size;

  function tick() {
    const rate = state.paused ? 0 : state.speed;
    const toWallMs = clock.wallMs + tickMs;
    const toGameMs = clock.gameMs + tickMs * rate;
    for (; rate > 0 && nextSetMs <= toGameMs; nextSetMs += intervalMs) {
      const set = { timeMs: nextSetMs, cars: carsAt(nextSetMs) };
      lastArrivalMs = Math.max(lastArrivalMs, clock.wallMs + (nextSetMs - clock.gameMs) / rate + delayMs());
      due.push({ atMs: lastArrivalMs, task: () => positions.frames.emit(set) });
    }
    const ready = due.filter(({ atMs }) => atMs <= toWallMs).sort((a, b) => a.atMs - b.atMs);
    due = due.filter(({ atMs }) => atMs > toWallMs);
    for (const { atMs, task } of ready) {
      clock.wallMs = Math.max(clock.wallMs, atMs);
      task();
    }
    clock.gameMs = toGameMs;
    clock.advanceTo(toWallMs);
  }

  link.emit({ type: 'connected', intervalMs });
  link.emit({ ...state });
  for (const { plid } of carsAt(startMs)) link.emit({ type: 'player', plid });
  link.emit({ type: 'synced' });
  tick();

  return {
    camera,
    clock,
    state,
    sent,
    seeks: timing.seeks,
    timing,
    programme,
    change,
    /** Whether the camera's own timer runs. */
    ticking: () => clock.timers.size > idleTimers,
    take: (shot, moveMs = 0) => programme.take(shot, { by: 'operator', moveMs }),
    packets: () => sent.filter(({ type }) => type === 'freeCamera'),
    /** Lets so much wall time pass. */
    run(ms) {
      for (const untilMs = clock.wallMs + ms; clock.wallMs < untilMs;) tick();
    },
    /** The operator flies the game's free camera. */
    fly: (to) => (pose = to),
    seek(toMs) {
      clock.gameMs = nextSetMs = toMs;
      positions.jumped.emit({ fromMs: clock.gameMs, toMs });
    },
  };
}

/** Where a point falls in a 16:9 picture: 0 is the centre, 1 the edge. */
export function inPicture(pose, point) {
  const aim = aimAt(pose.position, point);
  const [across, up] = [signedDegrees(aim.heading - pose.heading), aim.pitch - pose.pitch].map(toRadians);
  const half = Math.tan(toRadians(pose.fov / 2));
  return Math.abs(across) > 1.5
    ? Infinity
    : Math.max(Math.abs(Math.tan(across)), (Math.abs(Math.tan(up)) * 16) / 9) / half;
}

export const widthAt = (pose, point) => 2 * distance(pose.position, point) * Math.tan(toRadians(pose.fov / 2));

/** For each packet within a trackside shot: the pan's speed in degrees a second, and its change since the one before. */
export function pans(packets) {
  const dueMs = (packet) => packet.wallMs + packet.moveMs;
  const found = [];
  for (let index = 1; index < packets.length; index++) {
    const before = packets[index - 1];
    const packet = packets[index];
    const last = found.at(-1);
    if (distance(before.pose.position, packet.pose.position) > 0 || dueMs(packet) - dueMs(before) < 5) continue;
    const speed = (signedDegrees(packet.pose.heading - before.pose.heading) * 1000) / (dueMs(packet) - dueMs(before));
    found.push({ packet, speed, jump: last?.packet === before ? Math.abs(speed - last.speed) : 0 });
  }
  return found;
}
