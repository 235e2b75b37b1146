import { expect, test } from 'vitest';
import { Decoder } from '../../../server/lfs/decoder';
import { encode } from '../../../server/lfs/encoder';
import { packet } from '../../support/fakeGame';

const one = (instruction, version = 10) => encode(instruction, version)[0];

test('a cut is an IS_SCC, with 255 for what stays', () => {
  expect([...one({ type: 'view', plid: 200, view: 'cockpit' })]).toEqual([2, 8, 0, 0, 200, 3, 0, 0]);
  expect([...one({ type: 'view', view: 'heli' })]).toEqual([2, 8, 0, 0, 255, 1, 0, 0]);
});

test('a free camera is an IS_CPP in the words of the game', () => {
  const pose = { position: { x: 1, y: -2, z: 0.5 }, heading: 90, pitch: -45, roll: 0, fov: 60 };
  expect(one({ type: 'freeCamera', pose, plid: 7, moveMs: 300 }).toString('hex')).toBe(
    ['08090000', '00000100', '0000feff', '00800000', '00c0', '0020', '0000', '07ff', '00007042', '2c01', '0800'].join(
      '',
    ),
  );
});

test('a camera that the game reported goes back as the same bytes', () => {
  const reported = packet(9, 32, {
    4: [1, 2, 3, 4, 5, 6, 7, 255, 9, 1, 1, 0, 9, 200, 3, 250, 1, 1, 12, 2, 0, 0, 0x70, 0x42],
    30: [40],
  });
  expect(one({ type: 'restoreCamera', camera: new Decoder(50).decode(reported) })).toEqual(reported);
});

test('a seek counts hundredths in InSim 9 and milliseconds in 10', () => {
  const seek = { type: 'replay', requestId: 1, timeMs: 61_230, paused: true };
  expect([9, 10].map((version) => one(seek, version).readUInt32LE(8))).toEqual([6123, 61_230]);
});

test('a replay that is loaded by name gets its missing skins, and a seek asks for nothing', () => {
  const seek = { type: 'replay', requestId: 1, timeMs: 0, paused: false };
  expect([one({ ...seek, name: 'Round 1' })[6], one(seek)[6]]).toEqual([2, 0]);
});

test('text always leaves room for its terminator', () => {
  const text = `/${'Ж'.repeat(300)}`;
  const button = {
    id: 1,
    left: 0,
    top: 0,
    width: 9,
    height: 9,
    background: 'dark',
    align: 'left',
    clickable: true,
    text,
  };
  const seek = { type: 'replay', requestId: 1, timeMs: 0, paused: true, name: text };
  for (const instruction of [{ type: 'command', text }, { type: 'message', text }, { type: 'button', button }, seek]) {
    const bytes = one(instruction);
    expect([bytes.length, bytes.at(-1), bytes.at(-2)]).toEqual([bytes[0] * 4, 0, 0xc6]);
  }
});
