import type { ObsState } from '../../../shared/protocol/obs';
import { notNow } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import type { ObsLink } from './obsLink';
import { CLIP_SOURCE, liveScene, prepareReplayScene, REPLAY_SCENE } from './replayScene';
import type { ObsConnection } from './obsConnection';
import type { SceneSwitcher } from './sceneSwitcher';

/** A clip that OBS cannot open never ends, so the player is also looked at this often. */
const WATCH_MS = 1000;
const PATIENCE = 3;

export async function startReplayBuffer(link: ObsLink): Promise<void> {
  const { connection, state } = link;
  if (state.replayBuffer === 'unavailable') throw notNow('Enable the replay buffer in OBS first: Settings > Output.');
  if (state.replayBuffer === 'running') return;
  const { outputActive } = await connection.callUntil(
    () => connection.call('StartReplayBuffer'),
    'ReplayBufferStateChanged',
    ({ outputState }) => outputState !== 'OBS_WEBSOCKET_OUTPUT_STARTING',
  );
  if (!outputActive)
    throw notNow("OBS could not start its replay buffer. Check the encoder in OBS's Settings > Output.");
}

/** Saves OBS's replay buffer, plays the clip, and returns to the scene that was on air. */
export class InstantReplay {
  readonly changed = new Signal();
  stage: ObsState['instantReplay'] = 'idle';
  #stopWatching: (() => void)[] = [];

  constructor(
    private readonly link: ObsLink,
    private readonly scenes: SceneSwitcher,
    private readonly report: (error: unknown) => void,
  ) {
    link.lost.on(() => this.#become('idle'));
    // The link may have dropped during a clip.
    link.opened.on((connection) => {
      if (link.state.programmeScene === REPLAY_SCENE) this.#returnToLive(connection).catch(report);
    });
  }

  async toggle(): Promise<void> {
    const { connection, state } = this.link;
    if (this.stage === 'saving') throw notNow('The replay is on its way.');
    if (this.stage === 'playing') return this.#returnToLive(connection);
    if (state.replayBuffer !== 'running') {
      await startReplayBuffer(this.link);
      throw notNow("OBS's replay buffer was not running. It is now, and can replay what happens from here on.");
    }

    this.#become('saving');
    try {
      const { outputPaused } = await connection.call('GetRecordStatus');
      if (outputPaused)
        throw notNow('OBS saves no replay while its recording is paused. Resume or stop the recording.');
      const save = (): Promise<void> => connection.call('SaveReplayBuffer');
      const { savedReplayPath } = await connection.callUntil(save, 'ReplayBufferSaved');
      await prepareReplayScene(connection, savedReplayPath, await this.link.sceneOnAir());
      this.#become('playing');
      this.#watch(connection);
      await this.scenes.putOnAir(connection, REPLAY_SCENE);
    } catch (error) {
      this.#become('idle');
      throw error;
    }
  }

  /** Returns to live, since nothing would end the clip afterwards. */
  async close(): Promise<void> {
    if (this.stage === 'playing') await this.#returnToLive(this.link.connection).catch(this.report);
  }

  #watch(obs: ObsConnection): void {
    const finish = (): void => void this.#clipEnded(obs).catch(this.report);
    const playing = async (): Promise<boolean> => {
      const { mediaState } = await obs.call('GetMediaInputStatus', { inputName: CLIP_SOURCE });
      return mediaState === 'OBS_MEDIA_STATE_PLAYING' || mediaState === 'OBS_MEDIA_STATE_PAUSED';
    };
    let started = false;
    let onAir = false;
    let stalls = 0;
    const check = async (): Promise<void> => {
      stalls = (await playing().catch(() => false)) ? 0 : stalls + 1;
      if (stalls === PATIENCE && this.stage === 'playing') finish();
    };
    const noteCut = async (): Promise<void> => {
      const wasOnAir = onAir;
      if ((await this.link.sceneOnAir()) === REPLAY_SCENE) onAir = true;
      else if (wasOnAir && this.stage === 'playing') this.#become('idle');
    };
    const timer = setInterval(() => void check(), WATCH_MS);

    this.#stopWatching = [
      () => clearInterval(timer),
      obs.on('MediaInputPlaybackStarted', ({ inputName }) => (started ||= inputName === CLIP_SOURCE)),
      // Changing the file can end the clip before it.
      obs.on('MediaInputPlaybackEnded', ({ inputName }) => started && inputName === CLIP_SOURCE && finish()),
      // The operator's own cut wins. OBS reports a change when its transition ends, so an earlier one can come late.
      obs.on('CurrentProgramSceneChanged', ({ sceneName }) => {
        if (sceneName === REPLAY_SCENE) onAir = true;
        else noteCut().catch(this.report);
      }),
    ];
  }

  /** A cut ends the clip too, and OBS may not report one made during the transition to it. */
  async #clipEnded(obs: ObsConnection): Promise<void> {
    if ((await this.link.sceneOnAir()) === REPLAY_SCENE) await this.#returnToLive(obs);
    else this.#become('idle');
  }

  /** The badge stays until OBS has taken the change, so a clip is never on air without it. */
  async #returnToLive(obs: ObsConnection): Promise<void> {
    const sceneName = (await liveScene(obs)) ?? this.link.state.scenes.find((name) => name !== REPLAY_SCENE);
    if (sceneName !== undefined) await this.scenes.putOnAir(obs, sceneName);
    this.#become('idle');
  }

  #become(stage: InstantReplay['stage']): void {
    this.#stopWatching.splice(0).forEach((stop) => stop());
    this.stage = stage;
    this.changed.emit();
  }
}
