// Cameras placed from a path alone, judged against scenery that they never saw. The figures are in docs/measurements.md.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readPth } from '../../server/track/pth';
import { Course } from '../../shared/track/course';
import { distance } from '../../shared/vector';
import { carOn, offlineCamera, pans } from '../support/offlineCamera';
import { measures, sharedPath, sharedScenery } from './reference';

const { percentile } = measures;
const lineOf = (code) => readPth(readFileSync(sharedPath(`data/tracks/${code}.pth`)));
const scenery = { Blackwood: sharedScenery('Blackwood'), South_City: sharedScenery('South_City') };
/** The middle of a car's side, which a low wall already hides. */
const CAR_MIDDLE_M = 0.5;

const backwards = (line) => ({
  ...line,
  finishNode: line.nodes.length - 1 - line.finishNode,
  nodes: line.nodes.toReversed().map((node) => ({
    ...node,
    dirX: -node.dirX,
    dirY: -node.dirY,
    edgeLeft: -node.edgeRight,
    edgeRight: -node.edgeLeft,
    limitLeft: -node.limitRight,
    limitRight: -node.limitLeft,
  })),
});

/** The metres driven and the speed, every 5 ms of a lap, of a car that brakes for the corners. `grip` is in m/s². */
function driveLap(course, topSpeed, grip) {
  const limits = Array.from({ length: Math.ceil(course.lengthM) + 200 }, (_, metre) =>
    Math.min(topSpeed, Math.sqrt(grip / Math.abs(course.curvature(metre, 15)))),
  );
  for (let metre = limits.length - 2; metre >= 0; metre--)
    limits[metre] = Math.min(limits[metre], Math.sqrt(limits[metre + 1] ** 2 + 2 * grip));
  const steps = [];
  for (let alongM = 0, speed = limits[0]; alongM < course.lengthM + 10; alongM += speed * 0.005) {
    speed = Math.min(limits[Math.floor(alongM)], speed + (grip / 3) * 0.005);
    steps.push({ alongM, speed });
  }
  return steps;
}

/** A road car and a racing car on the driving line, and a road car down the middle of the road. */
function filmLaps(line, { sees }) {
  const course = new Course(line);
  const found = { seen: [], shotsS: [], heightsM: [], panSpeeds: [], cutPans: [] };
  for (const [topSpeed, grip, toMiddle] of [
    [45, 10, 0],
    [65, 18, 0],
    [45, 10, 1],
  ]) {
    const steps = driveLap(course, topSpeed, grip);
    const carAt = (ms) => {
      const { alongM, speed } = steps[Math.round(ms / 5)] ?? steps.at(-1);
      const { edgeLeft, edgeRight } = course.at(alongM);
      return carOn(course, 1, alongM, speed, { rightM: (toMiddle * (edgeLeft + edgeRight)) / 2 });
    };
    const set = offlineCamera({ line, carsAt: (ms) => [carAt(ms)] });
    set.take({ kind: 'track', plid: 1 });
    set.run(steps.length * 5 - 200);
    const packets = set.packets();
    let cut = packets[0];
    let from;
    for (const [index, packet] of packets.entries()) {
      const { position } = packet.pose;
      const car = carAt(packet.gameMs);
      if (index % 4 === 0) found.seen.push(sees(position, { ...car, z: car.z + CAR_MIDDLE_M }));
      if (distance(position, cut.pose.position) === 0) continue;
      if (cut !== packets[0]) found.shotsS.push((packet.gameMs - cut.gameMs) / 1000);
      found.heightsM.push(position.z - course.at(course.locate(position).alongM).z);
      cut = packet;
    }
    for (const [index, pan] of pans(packets).entries()) {
      if (index > 0 && distance(pan.packet.pose.position, from) > 0)
        found.cutPans.push(Math.max(...found.panSpeeds.slice(-4)));
      from = pan.packet.pose.position;
      found.panSpeeds.push(Math.abs(pan.speed));
    }
  }
  return {
    seen: found.seen.filter(Boolean).length / found.seen.length,
    medianShotS: percentile(found.shotsS, 0.5),
    shortestShotS: Math.min(...found.shotsS),
    medianHeightM: percentile(found.heightsM, 0.5),
    highestM: Math.max(...found.heightsM),
    pan99: percentile(found.panSpeeds, 0.99),
    panAtCut95: percentile(found.cutPans, 0.95),
  };
}

test.each([
  ['SO1R', 'South_City', 0.97, 300, () => lineOf('SO1R')],
  ['SO1R backwards', 'South_City', 0.97, 300, () => backwards(lineOf('SO1R'))],
  ['BL1', 'Blackwood', 0.99, 160, () => lineOf('BL1')],
  ['BL1R', 'Blackwood', 0.98, 160, () => lineOf('BL1R')],
])(
  'with only the path of %s, the camera on air sees the car past the scenery',
  (name, venue, least, fastestPan, line) => {
    const figures = filmLaps(line(), scenery[venue]);
    const rounded = Object.entries(figures).map(([key, value]) => `${key} ${Number(value.toFixed(3))}`);
    console.log(`${name} without scenery: ${rounded.join(', ')}`);
    expect(figures.seen).toBeGreaterThanOrEqual(least);
    expect(figures.medianShotS).toBeGreaterThan(4);
    expect(figures.shortestShotS).toBeGreaterThan(2);
    expect(figures.medianHeightM).toBeLessThan(8);
    expect(figures.pan99).toBeLessThan(fastestPan);
    expect(figures.panAtCut95).toBeLessThan(20);
  },
);
