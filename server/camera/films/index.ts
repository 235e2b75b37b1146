import type { Pose } from '../../../shared/camera/pose';
import type { CompiledPath } from '../../../shared/path/evaluate';
import type { Shot } from '../../../shared/protocol/camera';
import type { Film, Picture, Stage } from '../stage';
import { Subject } from '../subject';
import { FollowFilm } from './follow';
import { LookalikeFilm } from './lookalike';
import { HelicopterMount } from './helicopter';
import { MoveFilm } from './move';
import { PathFilm } from './path';
import { TracksideMount } from './trackside';

/** A shot with all that is needed to play it. A path that has `onGameTime` starts then, and not when it is taken. */
export type Script =
  | Exclude<Shot, { kind: 'path' }>
  | (Extract<Shot, { kind: 'path' }> & { path: CompiledPath; onGameTime?: { gameMs: number; seeking: boolean } });

const still = (picture: Picture): Film => ({ at: () => picture });

export function filmOf(stage: Stage, script: Script, startMs: number): Film {
  switch (script.kind) {
    case 'view':
      return still({ kind: 'game', view: script.view, last: true });
    case 'pose':
      return still({ kind: 'free', pose: script.pose, last: true });
    case 'track':
      return new FollowFilm(stage, new TracksideMount(stage), script);
    case 'helicopter':
      return new FollowFilm(stage, new HelicopterMount(stage), script);
    case 'path':
      return new PathFilm(stage, script.path, script.onGameTime ?? { wallMs: startMs }, script);
  }
}

/** A path waits at its first key until the move has got there. */
export function moveInto(stage: Stage, script: Script, from: Pose, startMs: number, durationMs: number): Film {
  const film = filmOf(stage, script, startMs + durationMs);
  const move = { from, startMs, durationMs, to: film };
  if (script.kind === 'pose' || script.kind === 'path') return new MoveFilm(move);
  const to = script.kind === 'view' ? new LookalikeFilm(stage, script.plid, script.view) : film;
  // An inside view looks away from its car, not at it.
  const inside = script.kind === 'view' && (script.view === 'cockpit' || script.view === 'custom');
  return new MoveFilm({ ...move, to, then: film, subject: inside ? undefined : new Subject(stage, script.plid) });
}
