import { expect, test } from 'vitest';
import { Mixer } from '../../../../server/broadcast/mixer/mixer';

const car = (name, plid, more = {}) => ({
  id: name,
  name,
  userName: name,
  plid,
  number: null,
  status: 'running',
  ...more,
});
const pose = { position: { x: 1, y: 2, z: 3 }, heading: 0, pitch: 0, roll: 0, fov: 60 };
const cockpit = { kind: 'view', view: 'cockpit' };

function mixerWith(...cars) {
  const world = {
    cars,
    positions: [
      { name: 'Turn 1', pose },
      { name: 'Pits', pose },
    ],
    paths: [
      { name: 'Flyover', needsCar: false },
      { name: 'Orbit', needsCar: true },
    ],
    preset: undefined,
  };
  const mixer = new Mixer({
    cars: () => world.cars.map((one, index) => ({ ...one, position: index + 1 })),
    positions: () => world.positions,
    paths: () => world.paths,
    preset: () => world.preset,
  });
  const preview = (pick) => (mixer.select(pick), mixer.previewShot());
  return { world, mixer, preview };
}
const threeCars = () => mixerWith(car('Ann', 1), car('Bob', 2), car('Cy', 3));

test('the preview starts on the leader, so the first cut needs no pick', () => {
  expect(threeCars().mixer.previewShot()).toEqual({ kind: 'track', plid: 1 });
});

test('picking a car keeps the camera, and picking a camera keeps the car', () => {
  const { preview } = threeCars();
  expect(preview({ camera: cockpit })).toEqual({ ...cockpit, plid: 1 });
  expect(preview({ find: 'bob' })).toEqual({ ...cockpit, plid: 2 });
  expect(preview({ camera: { kind: 'helicopter' } })).toEqual({ kind: 'helicopter', plid: 2 });
});

test('stepping passes over cars that are off the track and stops at the ends', () => {
  const { preview } = mixerWith(
    car('Ann', 1),
    car('Bob', 2, { status: 'garage' }),
    car('Cy', 3),
    car('Di', 4, { status: 'out' }),
  );
  expect([1, 1, -1, -1].map((step) => preview({ step }).plid)).toEqual([3, 3, 1, 1]);
});

test('the preview stays with its driver through an overtake and a new PLID', () => {
  const { world, mixer } = threeCars();
  mixer.select({ plid: 2 });
  world.cars = [car('Bob', 9), car('Stranger', 2)];
  expect(mixer.previewShot().plid).toBe(9);
});

test('a driver who has left is not mistaken for the stranger with the same PLID', () => {
  const { world, mixer, preview } = threeCars();
  mixer.select({ plid: 2 });
  world.cars = [car('Bob', 2, { status: 'out' }), car('Stranger', 2)];
  expect(() => mixer.previewShot()).toThrow('Bob has left');
  expect(preview({ plid: 2 })).toEqual({ kind: 'track', plid: 2 });
  expect(mixer.preview.car.name).toBe('Stranger');
});

test("a battle's second car lasts through a change of camera, but not of car", () => {
  const { preview } = threeCars();
  preview({ plid: 2, withPlid: 1 });
  expect(preview({ camera: { kind: 'helicopter' } })).toEqual({ kind: 'helicopter', plid: 2, withPlid: 1 });
  expect(preview({ plid: 3 })).toEqual({ kind: 'helicopter', plid: 3 });
});

test('a position with no name is the next one stored', () => {
  const { preview } = threeCars();
  expect([1, 2, 3].map(() => preview({ camera: { kind: 'position' } }).name)).toEqual(['Turn 1', 'Pits', 'Turn 1']);
});

test('picking a car leaves a camera that cannot follow it for the last one that could', () => {
  const { preview } = threeCars();
  preview({ camera: cockpit });
  expect(preview({ camera: { kind: 'path', name: 'Flyover' } })).toEqual({ kind: 'path', name: 'Flyover' });
  expect(preview({ plid: 3 })).toEqual({ ...cockpit, plid: 3 });
  preview({ camera: { kind: 'path', name: 'Orbit' } });
  expect(preview({ plid: 2 })).toEqual({ kind: 'path', name: 'Orbit', plid: 2 });
});

test('a direct cut changes only what is picked of the shot on air, and leaves the preview', () => {
  const { mixer } = threeCars();
  const onAir = { ...cockpit, plid: 2 };
  expect(mixer.directShot({ step: 1 }, onAir)).toEqual({ ...cockpit, plid: 3 });
  expect(mixer.directShot({ camera: { kind: 'helicopter' } }, onAir)).toEqual({ kind: 'helicopter', plid: 2 });
  expect(mixer.directShot({ camera: cockpit }, { kind: 'pose', pose })).toEqual({ ...cockpit, plid: 1 });
  expect(mixer.previewShot()).toEqual({ kind: 'track', plid: 1 });
});

test('a stored preset finds its driver in a later session, under a new name, or by number after a swap', () => {
  const { world, mixer, preview } = mixerWith(car('Ann', 1), car('Bob', 2, { number: '21' }));
  mixer.select({ plid: 2, camera: cockpit });
  world.preset = mixer.previewAsPreset();
  mixer.select({ camera: { kind: 'track' } });
  for (const heir of [car('Bob', 7), car('Robert', 7, { userName: 'Bob' }), car('Teammate', 7, { number: '21' })]) {
    world.cars = [car('Ann', 2), heir];
    expect(preview({ preset: 1 })).toEqual({ ...cockpit, plid: 7 });
  }
  world.cars = [car('Ann', 2)];
  expect(() => mixer.select({ preset: 1 })).toThrow('Bob is not in this session');
});

test("a preset tells apart one user's AI drivers", () => {
  const { world, mixer, preview } = mixerWith(
    car('AI 1', 1, { userName: 'host' }),
    car('AI 2', 2, { userName: 'host' }),
  );
  mixer.select({ plid: 2 });
  world.preset = mixer.previewAsPreset();
  mixer.select({ plid: 1 });
  expect(preview({ preset: 1 }).plid).toBe(2);
});

test('a preset of a stored position needs no car', () => {
  const { world, preview } = mixerWith();
  world.preset = { car: { kind: 'place', position: 1 }, camera: { kind: 'position', name: 'Pits' } };
  expect(preview({ preset: 1 })).toEqual({ kind: 'pose', name: 'Pits', pose });
});

test('a pick that cannot be met says why and changes nothing', () => {
  const { world, mixer } = threeCars();
  world.paths = [];
  world.preset = { car: { kind: 'place', position: 9 }, camera: cockpit };
  expect(() => mixer.select({ plid: 99, camera: cockpit })).toThrow('PLID 99');
  expect(() => mixer.select({ find: 'zed' })).toThrow('No car matches');
  expect(() => mixer.select({ preset: 9 })).toThrow('No car is in P9');
  expect(() => mixer.select({ plid: 2, camera: { kind: 'path' } })).toThrow('Make one in the editor');
  expect(() => mixer.select({ camera: { kind: 'position', name: 'Bridge' } })).toThrow('no position called “Bridge”');
  expect(mixer.previewShot()).toEqual({ kind: 'track', plid: 1 });
});
