// Gantry's own sources in OBS. It knows them by name, and touches no others.
import { notNow } from '../../../shared/refusal';
import { except, OBS_CODE, ObsError, type ObsSession } from './session';

export const OVERLAY_SOURCE = 'Gantry overlay';

export async function findSource(session: ObsSession, inputName: string): Promise<{ inputKind: string } | undefined> {
  return session.call('GetInputSettings', { inputName }).catch(except(OBS_CODE.notFound));
}

/** Puts an existing source on top of a scene, unless it is in it already. Resolves to its id there. */
export async function includeInScene(session: ObsSession, sceneName: string, sourceName: string): Promise<number> {
  const found = await session.call('GetSceneItemId', { sceneName, sourceName }).catch(except(OBS_CODE.notFound));
  return (found ?? (await session.call('CreateSceneItem', { sceneName, sourceName }))).sceneItemId;
}

interface SourceSpec {
  inputName: string;
  inputKind: string;
  inputSettings: Record<string, string | number | boolean>;
}

/** Creates the source, or changes just these of its settings. Resolves to its id in the scene. */
export async function placeSource(session: ObsSession, sceneName: string, source: SourceSpec): Promise<number> {
  const { inputName, inputKind, inputSettings } = source;
  const existing = await findSource(session, inputName);
  if (!existing) return (await session.call('CreateInput', { sceneName, ...source })).sceneItemId;
  if (existing.inputKind !== inputKind)
    throw notNow(`OBS has another kind of source called "${inputName}". Rename it.`);
  await session.call('SetInputSettings', { inputName, inputSettings, overlay: true });
  return includeInScene(session, sceneName, inputName);
}

export async function addOverlay(
  session: ObsSession,
  scene: string,
  url: string,
): Promise<{ width: number; height: number }> {
  const { baseWidth: width, baseHeight: height } = await session.call('GetVideoSettings');
  const inputSettings = { url, width, height, is_local_file: false };
  try {
    await placeSource(session, scene, { inputName: OVERLAY_SOURCE, inputKind: 'browser_source', inputSettings });
  } catch (error) {
    if (!(error instanceof ObsError) || error.code !== OBS_CODE.unknownKind) throw error;
    throw notNow('This OBS was built without the browser source. Install the one from obsproject.com.');
  }
  return { width, height };
}

/** A browser source never retries a page that failed to load, as it does when OBS starts before Gantry. */
export async function reloadOverlays(session: ObsSession, isOurs: (url: URL) => boolean): Promise<void> {
  const { inputs } = await session.call('GetInputList', { inputKind: 'browser_source' });
  for (const inputName of inputs.map((input) => input.inputName as string)) {
    const { url } = (await session.call('GetInputSettings', { inputName })).inputSettings;
    if (typeof url !== 'string' || !URL.canParse(url) || !isOurs(new URL(url))) continue;
    await session.call('PressInputPropertiesButton', { inputName, propertyName: 'refreshnocache' });
  }
}
