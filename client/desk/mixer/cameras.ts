import { cameraOf } from '../../../shared/mixer/shots';
import type { Shot } from '../../../shared/protocol/camera';
import type { CameraChoice } from '../../../shared/protocol/mixer';

interface FollowingCamera {
  id: string;
  label: string;
  /** For the narrow buttons of the running order. */
  short: string;
  key: string;
  camera: CameraChoice;
}

export const GAME_VIEWS: FollowingCamera[] = [
  { id: 'follow', label: 'Chase', short: 'Chase', key: 'KeyQ', camera: { kind: 'view', view: 'follow' } },
  { id: 'heli', label: 'Overhead', short: 'Over', key: 'KeyW', camera: { kind: 'view', view: 'heli' } },
  { id: 'tv', label: 'TV', short: 'TV', key: 'KeyE', camera: { kind: 'view', view: 'tv' } },
  { id: 'cockpit', label: 'Cockpit', short: 'In', key: 'KeyR', camera: { kind: 'view', view: 'cockpit' } },
  { id: 'custom', label: 'Custom', short: 'Cust', key: 'KeyT', camera: { kind: 'view', view: 'custom' } },
];

export const FOLLOWING_CAMERAS: FollowingCamera[] = [
  ...GAME_VIEWS,
  { id: 'track', label: 'Trackside', short: 'Side', key: 'KeyY', camera: { kind: 'track' } },
  { id: 'helicopter', label: 'Helicopter', short: 'Air', key: 'KeyU', camera: { kind: 'helicopter' } },
];

export const cameraId = (camera: CameraChoice): string => (camera.kind === 'view' ? camera.view : camera.kind);

export const cameraLabel = (camera: CameraChoice): string =>
  'name' in camera ? camera.name : (FOLLOWING_CAMERAS.find(({ id }) => id === cameraId(camera))?.label ?? '');

/** The camera of a shot, as a monitor's caption names it. */
export function cameraLabelOf(shot: Shot): string {
  const camera = cameraOf(shot);
  return camera ? cameraLabel(camera) : 'Free camera';
}
