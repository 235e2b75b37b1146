// The scene that an instant replay plays in. From the bottom: the live scene, the clip, the overlay with its badge.
// The live scene keeps the commentator's microphone on air, and records where to return to even if Gantry restarts.
import type { OBSResponseTypes } from 'obs-websocket-js/json';
import { except, OBS_CODE, type ObsConnection } from './obsConnection';
import { findSource, includeInScene, OVERLAY_SOURCE, placeSource } from './sources';

export const REPLAY_SCENE = 'Gantry replay';
export const CLIP_SOURCE = 'Gantry replay clip';

type Transform = OBSResponseTypes['GetSceneItemTransform']['sceneItemTransform'];

async function nestedScenes(obs: ObsConnection): Promise<{ name: string; sceneItemId: number }[]> {
  const { sceneItems } = await obs.call('GetSceneItemList', { sceneName: REPLAY_SCENE });
  return sceneItems
    .filter((item) => item.sourceType === 'OBS_SOURCE_TYPE_SCENE' && item.sceneItemIndex === 0)
    .map((item) => ({ name: item.sourceName as string, sceneItemId: item.sceneItemId as number }));
}

/** The scene that was on air before the latest replay. */
export const liveScene = async (obs: ObsConnection): Promise<string | undefined> => (await nestedScenes(obs))[0]?.name;

/** How the overlay is placed and scaled in a scene, if it is in it. */
async function overlayTransform(obs: ObsConnection, sceneName: string): Promise<Transform | undefined> {
  const item = await obs
    .call('GetSceneItemId', { sceneName, sourceName: OVERLAY_SOURCE })
    .catch(except(OBS_CODE.notFound));
  if (!item) return undefined;
  const { sceneItemTransform } = await obs.call('GetSceneItemTransform', { sceneName, sceneItemId: item.sceneItemId });
  // OBS reports unused bounds as 0, and then refuses to be given them.
  const isUnused = ([field, value]: [string, unknown]): boolean => /^bounds(Width|Height)$/.test(field) && !value;
  return Object.fromEntries(Object.entries(sceneItemTransform).filter((entry) => !isUnused(entry)));
}

/** Readies the scene, off air, to play `file` when it is put on. */
export async function prepareReplayScene(obs: ObsConnection, file: string, live: string): Promise<void> {
  const sceneName = REPLAY_SCENE;
  const { scenes } = await obs.call('GetSceneList');
  if (!scenes.some((scene) => scene.sceneName === sceneName)) await obs.call('CreateScene', { sceneName });

  const [nested] = await nestedScenes(obs);
  if (live !== sceneName && nested?.name !== live) {
    if (nested) await obs.call('RemoveSceneItem', { sceneName, sceneItemId: nested.sceneItemId });
    const { sceneItemId } = await obs.call('CreateSceneItem', { sceneName, sourceName: live });
    await obs.call('SetSceneItemIndex', { sceneName, sceneItemId, sceneItemIndex: 0 });
  }

  const isNew = !(await findSource(obs, CLIP_SOURCE));
  const inputSettings = {
    local_file: file,
    is_local_file: true,
    looping: false,
    restart_on_activate: true,
    close_when_inactive: true,
  };
  const sceneItemId = await placeSource(obs, sceneName, {
    inputName: CLIP_SOURCE,
    inputKind: 'ffmpeg_source',
    inputSettings,
  });
  // The clip holds the commentary too, which would talk over the live one.
  if (isNew) await obs.call('SetInputMute', { inputName: CLIP_SOURCE, inputMuted: true });

  // The clip has the size of the output, which may be smaller than the canvas.
  const { baseWidth: boundsWidth, baseHeight: boundsHeight } = await obs.call('GetVideoSettings');
  const sceneItemTransform = { boundsType: 'OBS_BOUNDS_SCALE_INNER', boundsWidth, boundsHeight };
  await obs.call('SetSceneItemTransform', { sceneName, sceneItemId, sceneItemTransform });
  if (!(await findSource(obs, OVERLAY_SOURCE))) return;
  await obs.call('SetSceneItemTransform', {
    sceneName,
    sceneItemId: await includeInScene(obs, sceneName, OVERLAY_SOURCE),
    sceneItemTransform: (await overlayTransform(obs, live)) ?? sceneItemTransform,
  });
}
