import type { ObsSettings, ObsState } from '../../../shared/protocol/obs';
import { notNow } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import { except, OBS_CODE, ObsError, ObsSession } from './session';

const RETRY_MS = 2000;
/** Asking now and then also notices an OBS that froze, or a cable that was pulled. */
const CHECK_MS = 5000;

const NEWS = [
  'CurrentProgramSceneChanged',
  'SceneListChanged',
  'SceneNameChanged',
  'CurrentSceneCollectionChanged',
  'StreamStateChanged',
  'RecordStateChanged',
  'ReplayBufferStateChanged',
] as const;

type Studio = Pick<ObsState, 'scenes' | 'programmeScene' | 'streaming' | 'recording' | 'replayBuffer'>;
const NO_STUDIO: Studio = {
  scenes: [],
  programmeScene: null,
  streaming: false,
  recording: false,
  replayBuffer: 'unavailable',
};

async function readStudio(session: ObsSession): Promise<Studio> {
  const [list, stream, record, buffer] = await Promise.all([
    session.call('GetSceneList'),
    session.call('GetStreamStatus'),
    session.call('GetRecordStatus'),
    session.call('GetReplayBufferStatus').catch(except(OBS_CODE.noReplayBuffer)),
  ]);
  return {
    // OBS sends its list bottom first.
    scenes: list.scenes.map((scene) => scene.sceneName as string).reverse(),
    programmeScene: list.currentProgramSceneName,
    streaming: stream.outputActive,
    recording: record.outputActive,
    replayBuffer: buffer ? (buffer.outputActive ? 'running' : 'stopped') : 'unavailable',
  };
}

function explain(error: unknown, { port }: ObsSettings): string {
  const code = error instanceof ObsError ? error.code : undefined;
  const settings = 'Tools > WebSocket Server Settings';
  if (code === OBS_CODE.wrongPassword) return `OBS refused the password. Copy it from ${settings} > Show Connect Info.`;
  if (code === OBS_CODE.notReady) return 'OBS is still starting.';
  return `OBS is not answering on port ${port}. Start it, and enable the server in ${settings}. Gantry keeps trying.`;
}

/** Keeps a session with OBS open while that is switched on, and knows what OBS is showing. */
export class ObsLink {
  readonly changed = new Signal();
  readonly opened = new Signal<ObsSession>();
  readonly lost = new Signal();
  state: Studio & Pick<ObsState, 'status' | 'reason'> = { ...NO_STUDIO, status: 'off', reason: null };

  #session: ObsSession | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** Counts connections, so that the late answers of an earlier one are ignored. */
  #attempt = 0;

  configure(settings: ObsSettings): void {
    this.close();
    this.#show({ ...NO_STUDIO, status: settings.enabled ? 'connecting' : 'off', reason: null });
    if (settings.enabled) void this.#connect(settings);
  }

  /** For commands: throws the reason if there is none. */
  get session(): ObsSession {
    if (this.#session && this.state.status === 'connected') return this.#session;
    const otherwise = this.state.status === 'off' ? 'Connect OBS first, in Set-up.' : 'Gantry is connecting to OBS.';
    throw notNow(this.state.reason ?? otherwise);
  }

  close(): void {
    this.#attempt++;
    clearTimeout(this.#timer);
    this.#session?.close();
    this.#session = undefined;
    this.lost.emit();
  }

  async #connect(settings: ObsSettings): Promise<void> {
    const attempt = this.#attempt;
    const current = (): boolean => attempt === this.#attempt;
    const fail = (error?: unknown): void => {
      if (!current()) return;
      this.close();
      this.#show({ ...NO_STUDIO, status: 'down', reason: explain(error, settings) });
      this.#timer = setTimeout(() => void this.#connect(settings), RETRY_MS);
    };

    try {
      const session = await ObsSession.open(settings);
      if (!current()) return session.close();
      this.#session = session;
      const refresh = async (): Promise<void> => {
        const studio = await readStudio(session);
        if (current()) this.#show({ ...studio, status: 'connected', reason: null });
      };
      session.on('ConnectionClosed', fail);
      for (const news of NEWS) session.on(news, () => void refresh().catch(fail));
      this.#timer = setInterval(() => void refresh().catch(fail), CHECK_MS);
      await refresh();
      if (current()) this.opened.emit(session);
    } catch (error) {
      fail(error);
    }
  }

  #show(state: ObsLink['state']): void {
    this.state = state;
    this.changed.emit();
  }
}
