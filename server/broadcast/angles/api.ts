import { notNow } from '../../../shared/refusal';
import { MemorySetting } from '../../../shared/setting';
import type { ApiWith } from '../../services';
import type { SideGame } from '../../sources/games/sideGame';
import { Camera, type CameraParts } from '../camera/camera';
import { CleanPicture, type CleanState } from '../mixer/cleanPicture';
import { ProgrammeController } from '../programme';

type Needs = ApiWith<'games' | 'engine' | 'lifecycle'> & Pick<CameraParts, 'game' | 'clock' | 'track' | 'paths'>;

interface Angle {
  camera: Camera;
  programme: ProgrammeController;
  cleanPicture: CleanPicture;
}

/** Each linked game that has no other job is a second angle, with the main camera's track and paths. */
export function serveAngles({ commands, channels, game, clock, track, paths, games, engine, lifecycle }: Needs): void {
  const angles = new Map<SideGame | undefined, Angle>();
  const changed = channels.serve('games', () =>
    games.list.map(({ settings, password, game: { status }, side, mainCamera }) => ({
      ...settings,
      link: status,
      hasPassword: password !== '',
      timing: !side,
      mainCamera,
      angle: angles.get(side)?.programme.state ?? null,
    })),
  );
  games.changed.on(changed);

  function openAngle({ game, positions }: SideGame): Angle {
    const camera = new Camera({ game, positions, clock, track, paths });
    const programme = new ProgrammeController(camera, positions);
    programme.changed.on(changed);
    if (game.hello) {
      camera.onEvent(game.hello);
      game.send({ type: 'resync' });
    }
    return {
      camera,
      programme,
      cleanPicture: new CleanPicture(game, new MemorySetting<CleanState>({ on: false, hidden: false })),
    };
  }

  function keepOnly(wanted: SideGame[]): void {
    for (const [side, { camera, cleanPicture }] of angles) {
      if (side && wanted.includes(side)) continue;
      camera.close();
      cleanPicture.close();
      angles.delete(side);
    }
  }

  function matchCleanPicture(): void {
    const { on } = engine.cleanPicture;
    angles.forEach(({ cleanPicture }) => cleanPicture.on !== on && cleanPicture.set(on));
  }
  engine.cleanPicture.setting.changed.on(matchCleanPicture);

  games.arranged.on(() => {
    const wanted = games.list.flatMap(({ side, mainCamera }) => (side && !mainCamera ? side : []));
    keepOnly(wanted);
    for (const side of wanted) if (!angles.has(side)) angles.set(side, openAngle(side));
    matchCleanPicture();
  });
  lifecycle.onClose(() => keepOnly([]));

  function programmeOf(name: string): ProgrammeController {
    const { side, settings, mainCamera } = games.named(name);
    const angle = angles.get(side);
    if (angle) return angle.programme;
    throw notNow(
      `${settings.name} ${mainCamera ? 'has the main camera' : 'gives the timing'}, so it is not a second angle.`,
    );
  }

  commands.handle('angle.take', ({ name, shot }) => {
    const programme = programmeOf(name);
    const { game: its, settings } = games.named(name);
    its.assertConnected();
    const here = game.state?.track;
    const there = its.state?.track;
    if (here && there && here !== there) {
      throw notNow(`${settings.name} is at ${there}, and the race is at ${here}. Join the same server in that game.`);
    }
    programme.take(shot ?? engine.mixer.previewShot());
  });
  commands.handle('angle.release', ({ name }) => programmeOf(name).release());
}
