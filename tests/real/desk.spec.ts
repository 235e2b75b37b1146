import { expect, openDesk, test } from '../support/desk';
import { RACES, startHost } from './reference';

const ISS_SHIFTU = 8;

/** IS_CPP as the specification lays it out. */
function cameraPacket({ x, y, z, H, P, R, fov }) {
  const bytes = Buffer.from([8, 9, ...Array(30).fill(0)]);
  [x, y, z].forEach((metres, index) => bytes.writeInt32LE(metres * 65536, 4 + 4 * index));
  [H, P, R].forEach((word, index) => bytes.writeUInt16LE(word, 16 + 2 * index));
  bytes.writeFloatLE(fov, 24);
  bytes.writeUInt16LE(ISS_SHIFTU, 30);
  return bytes;
}

const race = RACES.aston();

const START = { x: -300, y: 200, z: 30, H: 20000, P: 2000, R: 0, fov: 80 };
const END = { x: -200.5, y: 260.25, z: 12, H: 30000, P: 3000, R: 0, fov: 40 };

for (const version of [9, 10]) {
  test(`a cut and a timed move made on the desk reach the game as the right bytes, in InSim ${version}`, async ({
    page,
    launch,
  }) => {
    const host = await startHost(race, { version });
    try {
      const sent = [];
      host.on('packet', (packet) => ['SCC', 'CPP'].includes(packet.type) && sent.push(packet));
      const gantry = await launch(['--lfs', `127.0.0.1:${host.port}`]);
      const { rows, preview, programme, press } = await openDesk(page, gantry.url);
      await expect(rows.first()).toBeVisible();
      await host.runTo(60_000, Infinity);
      await expect.poll(async () => (await gantry.state()).session.timeMs).toBeGreaterThanOrEqual(59_900);

      const { plid } = (await gantry.state()).standings[3];
      await press('Digit4', 'KeyR', 'Space');
      await expect.poll(() => sent.map(({ bytes }) => [...bytes])).toEqual([[2, 8, 0, 0, plid, 3, 0, 0]]);

      // The operator flies the free view to two spots in the game, and stores each.
      for (const [index, spot] of [START, END].entries()) {
        host.camera = cameraPacket(spot);
        await press('KeyN');
        await expect(preview).toContainText(`Position ${index + 1}`);
      }

      sent.length = 0;
      await press('Shift+KeyG');
      await expect(programme).toContainText('Position 1');
      await expect.poll(() => sent[0]).toMatchObject({ ...START, type: 'CPP', moveMs: 0, flags: ISS_SHIFTU });
      expect(sent[0].bytes.subarray(0, 22)).toEqual(cameraPacket(START).subarray(0, 22));

      await press('Equal');
      await expect(page.getByLabel('Length of a move')).toHaveText('3 s');
      sent.length = 0;
      await press('Enter');
      await expect.poll(() => sent.at(-1)).toMatchObject({ ...END, flags: ISS_SHIFTU });
      const arrival = sent.find(({ x, y, H }) => x === END.x && y === END.y && H === END.H);
      // A busy machine can only delay the first packet or the last, so the bound is loose; a cut would give 0.
      expect(arrival.wallMs + arrival.moveMs - sent[0].wallMs).toBeGreaterThan(2400);
      for (const [index, { x, y, moveMs }] of sent.entries()) {
        expect(x).toBeGreaterThanOrEqual(sent[index - 1]?.x ?? START.x);
        expect((y - START.y) / (END.y - START.y)).toBeCloseTo((x - START.x) / (END.x - START.x), 3);
        expect(moveMs).toBeGreaterThan(0);
      }
    } finally {
      await host.close();
    }
  });
}
