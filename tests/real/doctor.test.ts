import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { gameAt, scratchFolder, startGantry } from '../support/gantry';
import { chartRace, sharedPath, sharedTrack, startHost } from './reference';

const PATIENT = { timeout: 20_000 };
const CPP = 9;
const STA = 5;

/** `files` has each file's place in `data`, and the shared file to copy there, or null for a damaged one. */
function install(files) {
  const folder = scratchFolder();
  for (const [place, from] of Object.entries(files)) {
    const path = join(folder, 'data', place);
    mkdirSync(join(path, '..'), { recursive: true });
    if (from) copyFileSync(sharedPath(`data/tracks/${from}`), path);
    else writeFileSync(path, 'damaged');
  }
  return folder;
}

/** Runs the doctor on a paused replay, and checks that it is put back. Gives the findings in the bug report. */
async function examine({
  files,
  atMs = 55_000,
  code = 'BL1',
  track = sharedTrack('BL1'),
  alter = undefined,
  ...options
}) {
  const cars = [0, 1, 2].map((car) => ({ plid: 10 + car, car: 'XFG', lapMs: [60_000, 60_000], stops: [] }));
  const host = await startHost(chartRace({ code, track, laps: 2, cars }), {
    replay: 'restart',
    keys: true,
    ...options,
  });
  try {
    host.seek(Math.min(atMs, host.race.lengthMs - 3000));
    host.pause();
    // The view that the host's own IS_CPP names until it is sent one.
    host.view.view = 0;
    void host.play();
    alter?.(host);
    const lfsFolder = install(files);
    const { app, url, command } = await startGantry({ source: gameAt(host.port), intervalMs: 100, lfsFolder });
    await expect.poll(() => app.channels.read('standings').length, PATIENT).toBe(3);
    const before = { timeMs: host.timeMs, ...host.view };
    expect((await command('doctor.run')).status).toBe(200);
    expect({ timeMs: host.timeMs, ...host.view }).toEqual(before);
    const bundle = unzipSync(new Uint8Array(await (await fetch(`${url}/api/bug-report.zip`)).arrayBuffer()));
    const report = strFromU8(bundle['doctor.txt']);
    expect(report).not.toContain(lfsFolder);
    return report;
  } finally {
    await host.close();
  }
}

describe.each([
  [9, 'smx'],
  [10, 'pth'],
])('with InSim %i and the lines in data/%s', (version, folder) => {
  const files = { [`${folder}/BL1.pth`]: 'BL1.pth' };

  test('a search that sends positions is as assumed, and so are the track files', async () => {
    const report = await examine({ version, files: { ...files, 'smx/Blackwood_3DH.smx': 'Blackwood_3DH.smx' } });
    expect(report).toMatch(
      /ok +Full-physics search .* 3 IS_LAP.* 20[01] sets of positions. That is a set every 100 ms/,
    );
    expect(report).toMatch(new RegExp(`ok +Track line +${folder}/BL1.pth has the game's \\d+ nodes`));
    expect(report).toMatch(/ok +Cars on the line/);
    expect(report).toMatch(/Scenery +smx\/Blackwood_3DH.smx can be read/);
    expect(report).toMatch(/ok +Leaving free view/);
  });

  test('a quiet search differs, also at the end of the replay, and so does the line of another track', async () => {
    const wrong = { [`${folder}/BL1.pth`]: 'AS1.pth', 'smx/Blackwood_3DH.smx': null };
    const report = await examine({ version, files: wrong, quietSearch: true, atMs: Infinity });
    expect(report).toMatch(/DIFFERS +Full-physics search .* 0 sets of positions. That is too few/);
    expect(report).toMatch(/DIFFERS +Track line .*for another track or another version/);
    expect(report).toMatch(/DIFFERS +Scenery/);
  });
});

test('cars that are not where the line says, a lost cut and an unreported change of view all differ', async () => {
  function alter(host) {
    for (const player of host.players.values()) {
      const { sample } = player;
      player.sample = (ms) => sample(ms) && { ...sample(ms), x: sample(ms).x + 200 };
    }
    const { send } = host;
    host.send = (bytes) => bytes[1] !== STA && send(bytes);
    // A move sets out from where the camera was before any cut that came just ahead of it.
    let settled = host.camera;
    host.on('packet', ({ bytes }) => {
      if (bytes[1] !== CPP) return;
      if (bytes.readUInt16LE(28) > 0) host.camera = settled;
      else setTimeout(() => (settled = host.camera), 50);
    });
  }
  const report = await examine({ files: { 'smx/BL1.pth': 'BL1.pth' }, replay: undefined, alter });
  expect(report).toMatch(/DIFFERS +Cars on the line/);
  expect(report).toMatch(/DIFFERS +A cut, then a move/);
  expect(report).toMatch(/DIFFERS +Leaving free view +The game reports it only when asked/);
});

test('a folder with no track files differs', async () => {
  const report = await examine({ files: {}, replay: undefined });
  expect(report).toMatch(/DIFFERS +LFS folder +It was given by --lfs-dir, but has no data\/smx or data\/pth/);
  expect(report).toMatch(/skipped +Track line/);
});
