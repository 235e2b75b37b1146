import { notNow } from '../../../shared/refusal';
import type { CameraWorld } from '../camera/world';
import { Angle } from './angle';
import type { SideGame } from '../../sources/games/sideGame';
import type { Core } from '../../core';
import type { Games } from '../../sources/games/api';
import type { PathService } from '../../track/paths/api';

/** Each linked game that has no other job is a second angle. */
export function wireAngles(core: Core & { games: Games; paths: PathService; camera: { world: CameraWorld } }): void {
  const { game, commands, channels, games, paths, camera } = core;
  const angles = new Map<SideGame | undefined, Angle>();
  let stops: (() => void)[] = [];

  const changed = channels.serve('games', () =>
    games.list.map(({ settings, password, game: { status }, side, mainCamera }) => ({
      ...settings,
      link: status,
      hasPassword: password !== '',
      timing: !side,
      mainCamera,
      angle: angles.get(side)?.camera.programme ?? null,
    })),
  );

  function keepOnly(wanted: SideGame[]): void {
    stops.forEach((stop) => stop());
    for (const [side, angle] of angles) {
      if (side && wanted.includes(side)) continue;
      angle.close();
      angles.delete(side);
    }
  }
  const cleanAll = (on: boolean): void => angles.forEach(({ clean }) => clean.on !== on && clean.set(on));

  games.arranged.on(() => {
    const wanted = games.list.flatMap(({ side, mainCamera }) => (side && !mainCamera ? side : []));
    keepOnly(wanted);
    for (const side of wanted) if (!angles.has(side)) angles.set(side, new Angle(side, camera.world, paths.get));
    stops = [
      ...games.list.map((one) => one.game.statusChanged.on(changed)),
      ...[...angles.values()].map((angle) => angle.camera.taken.on(changed)),
    ];
    if (angles.size > 0) {
      stops.push(channels.watch('mixer', ({ clean }) => cleanAll(clean)));
      cleanAll(channels.read('mixer').clean);
    }
    changed();
  });
  core.onClose(() => keepOnly([]));

  function angleOf(name: string): Angle {
    const { side, settings, mainCamera } = games.named(name);
    const angle = angles.get(side);
    if (angle) return angle;
    throw notNow(
      `${settings.name} ${mainCamera ? 'has the main camera' : 'gives the timing'}, so it is not a second angle.`,
    );
  }

  commands.handle('angle.take', ({ name, shot }) => {
    const angle = angleOf(name);
    const { game: its, settings } = games.named(name);
    its.assertConnected();
    const here = game.state?.track;
    const there = its.state?.track;
    if (here && there && here !== there) {
      throw notNow(`${settings.name} is at ${there}, and the race is at ${here}. Join the same server in that game.`);
    }
    const { preview } = channels.read('mixer');
    const wanted = shot ?? preview.shot;
    if (!wanted) throw notNow(preview.problem ?? 'Put a shot in preview first.');
    angle.take(wanted);
  });
  commands.handle('angle.release', ({ name }) => angleOf(name).camera.release());
}
