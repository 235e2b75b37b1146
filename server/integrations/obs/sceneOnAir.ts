// In Studio Mode, OBS drops a scene change that comes during a transition, and yet names that scene as its programme
// from then on. So the scene that the latest transition set out for is remembered.
import { except, OBS_CODE, type ObsConnection } from './obsConnection';

const reportedScene = async (obs: ObsConnection): Promise<string> =>
  (await obs.call('GetSceneList')).currentProgramSceneName;

/** Studio Mode shows a private copy of the scene and its groups, so only the sources in it can be asked. */
async function sourcesOf(obs: ObsConnection, sceneName: string): Promise<{ names: string[]; shown: boolean }> {
  const { sceneItems } = await obs.call('GetSceneItemList', { sceneName });
  const names = sceneItems
    .filter((item) => item.sceneItemEnabled && !item.isGroup)
    .map((item) => item.sourceName as string);
  const answers = await Promise.all(names.map((sourceName) => obs.call('GetSourceActive', { sourceName })));
  return { names, shown: answers.every(({ videoActive }) => videoActive) };
}

/** OBS is doubted only on evidence, since a transition can also be called off with the T-bar. */
async function showsInstead(obs: ObsConnection, expected: string, reported: string): Promise<boolean> {
  if (!(await obs.call('GetStudioModeEnabled')).studioModeEnabled) return false;
  const [ours, theirs] = await Promise.all([sourcesOf(obs, expected), sourcesOf(obs, reported)]);
  return ours.shown && (!theirs.shown || ours.names.some((name) => !theirs.names.includes(name)));
}

/** Returns a function that gives the scene which OBS really shows. */
export function watchSceneOnAir(obs: ObsConnection): () => Promise<string> {
  let destination: Promise<string | undefined> | undefined;
  obs.on('SceneTransitionStarted', () => void (destination = reportedScene(obs).catch(() => undefined)));
  obs.on('SceneNameChanged', ({ oldSceneName, sceneName }) => {
    destination = destination?.then((name) => (name === oldSceneName ? sceneName : name));
  });
  // Each of these puts the reported scene on air with no transition.
  obs.on('StudioModeStateChanged', () => (destination = undefined));
  obs.on('CurrentSceneCollectionChanged', () => (destination = undefined));

  return async () => {
    const reported = await reportedScene(obs);
    const expected = (await destination) ?? reported;
    if (expected === reported) return reported;
    return (await showsInstead(obs, expected, reported).catch(except(OBS_CODE.notFound))) ? expected : reported;
  };
}
