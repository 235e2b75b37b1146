// Gantry's own sources in OBS. It knows them by name, and touches no others.
import { notNow } from '../../../shared/refusal';
import { except, OBS_CODE, ObsError, type ObsConnection } from './obsConnection';

export const OVERLAY_SOURCE = 'Gantry overlay';

export async function findSource(obs: ObsConnection, inputName: string): Promise<{ inputKind: string } | undefined> {
  return obs.call('GetInputSettings', { inputName }).catch(except(OBS_CODE.notFound));
}

/** Puts an existing source on top of a scene, unless it is in it already. Resolves to its id there. */
export async function includeInScene(obs: ObsConnection, sceneName: string, sourceName: string): Promise<number> {
  const found = await obs.call('GetSceneItemId', { sceneName, sourceName }).catch(except(OBS_CODE.notFound));
  return (found ?? (await obs.call('CreateSceneItem', { sceneName, sourceName }))).sceneItemId;
}

interface SourceSpec {
  inputName: string;
  inputKind: string;
  inputSettings: Record<string, string | number | boolean>;
}

/** Creates the source, or changes just these of its settings. Resolves to its id in the scene. */
export async function placeSource(obs: ObsConnection, sceneName: string, source: SourceSpec): Promise<number> {
  const { inputName, inputKind, inputSettings } = source;
  const existing = await findSource(obs, inputName);
  if (!existing) return (await obs.call('CreateInput', { sceneName, ...source })).sceneItemId;
  if (existing.inputKind !== inputKind)
    throw notNow(`OBS has another kind of source called "${inputName}". Rename it.`);
  await obs.call('SetInputSettings', { inputName, inputSettings, overlay: true });
  return includeInScene(obs, sceneName, inputName);
}

export async function addOverlay(
  obs: ObsConnection,
  scene: string,
  url: string,
): Promise<{ width: number; height: number }> {
  const { baseWidth: width, baseHeight: height } = await obs.call('GetVideoSettings');
  const inputSettings = { url, width, height, is_local_file: false };
  try {
    await placeSource(obs, scene, { inputName: OVERLAY_SOURCE, inputKind: 'browser_source', inputSettings });
  } catch (error) {
    if (!(error instanceof ObsError) || error.code !== OBS_CODE.unknownKind) throw error;
    throw notNow('This OBS was built without the browser source. Install the one from obsproject.com.');
  }
  return { width, height };
}

/** A browser source never retries a page that failed to load, as it does when OBS starts before Gantry. */
export async function reloadOverlays(obs: ObsConnection, isOurs: (url: URL) => boolean): Promise<void> {
  const { inputs } = await obs.call('GetInputList', { inputKind: 'browser_source' });
  for (const inputName of inputs.map((input) => input.inputName as string)) {
    const { url } = (await obs.call('GetInputSettings', { inputName })).inputSettings;
    if (typeof url !== 'string' || !URL.canParse(url) || !isOurs(new URL(url))) continue;
    await obs.call('PressInputPropertiesButton', { inputName, propertyName: 'refreshnocache' });
  }
}

/** A page for OBS to open from disk. It waits until Gantry answers at `address`, and then becomes the overlay. */
export function loaderPage(address: string): string {
  return `<!doctype html>
<meta charset="utf-8">
<meta name="gantry-format" content="1">
<title>Gantry overlay</title>
<script>
const address = ${JSON.stringify(address).replaceAll('<', '\\u003c')};
const look = () => fetch(address + '/favicon.svg', { mode: 'no-cors', cache: 'no-store' })
  .then(() => location.replace(address + '/overlay'), () => setTimeout(look, 1000));
look();
</script>
`;
}
