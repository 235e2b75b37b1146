import type { Shot } from '../protocol/camera';
import type { CameraChoice } from '../protocol/mixer';

/** Undefined for a pose that was never stored. */
export function cameraOf(shot: Shot): CameraChoice | undefined {
  if (shot.kind === 'view') return { kind: 'view', view: shot.view };
  if (shot.kind === 'path') return { kind: 'path', name: shot.name };
  if (shot.kind === 'pose') return shot.name === undefined ? undefined : { kind: 'position', name: shot.name };
  return { kind: shot.kind };
}

export const secondCarOf = (shot: Shot | null | undefined): number | undefined =>
  shot && 'withPlid' in shot ? shot.withPlid : undefined;

/** A second car coming into the picture or leaving it does not make another shot. */
export function sameShot(a: Shot, b: Shot): boolean {
  const [first, second] = [a, b].map((shot) => JSON.stringify([shot.plid, cameraOf(shot) ?? shot]));
  return first === second;
}
