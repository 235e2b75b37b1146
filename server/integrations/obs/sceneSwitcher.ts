// Changes the scene on air. In Studio Mode, OBS accepts and then drops a change that comes during a transition, and
// moves the old programme into the preview.
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { notNow } from '../../../shared/refusal';
import type { ObsConnection } from './obsConnection';

const POLL_MS = 40;
/** Longer than any stinger. */
const TRANSITION_LIMIT_MS = 8000;

async function transitionEnded(obs: ObsConnection): Promise<void> {
  for (
    let waitedMs = 0;
    (await obs.call('GetCurrentSceneTransitionCursor')).transitionCursor < 1;
    waitedMs += POLL_MS
  ) {
    if (waitedMs >= TRANSITION_LIMIT_MS) throw notNow('OBS is in the middle of a transition. Is its T-bar half way?');
    await sleep(POLL_MS);
  }
}

async function switchInStudioMode(obs: ObsConnection, sceneName: string): Promise<void> {
  await transitionEnded(obs);
  const before = await obs.call('GetSceneList');
  // If the operator changes scene during this transition, its end is reported under that scene's name.
  let started = false;
  const stopListening = obs.on('SceneTransitionStarted', () => (started = true));
  await obs
    .callUntil(
      () => obs.call('SetCurrentProgramScene', { sceneName }),
      'CurrentProgramSceneChanged',
      (change) => started || change.sceneName === sceneName,
    )
    .finally(stopListening);
  const { currentPreviewSceneName: preview } = await obs.call('GetSceneList');
  // Any other preview is one that the operator has just chosen.
  if (preview === before.currentProgramSceneName && preview !== before.currentPreviewSceneName) {
    await obs.call('SetCurrentPreviewScene', { sceneName: before.currentPreviewSceneName });
  }
}

export class SceneSwitcher {
  readonly #inTurn = pLimit(1);

  putOnAir(obs: ObsConnection, sceneName: string): Promise<void> {
    return this.#inTurn(async () => {
      const { studioModeEnabled } = await obs.call('GetStudioModeEnabled');
      await (studioModeEnabled
        ? switchInStudioMode(obs, sceneName)
        : obs.call('SetCurrentProgramScene', { sceneName }));
    });
  }
}
