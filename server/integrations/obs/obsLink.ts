import type { ObsSettings, ObsState } from '../../../shared/protocol/obs';
import { notNow } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import { except, OBS_CODE, ObsError, ObsConnection } from './obsConnection';
import { watchSceneOnAir } from './sceneOnAir';

const RETRY_MS = 2000;
/** Asking now and then also notices an OBS that froze, or a cable that was pulled. */
const CHECK_MS = 5000;

const REFRESH_ON = [
  'CurrentProgramSceneChanged',
  'StudioModeStateChanged',
  'SceneListChanged',
  'SceneNameChanged',
  'CurrentSceneCollectionChanged',
  'StreamStateChanged',
  'RecordStateChanged',
  'ReplayBufferStateChanged',
] as const;

type ObsOutput = Pick<ObsState, 'scenes' | 'programmeScene' | 'streaming' | 'recording' | 'replayBuffer'>;
const NO_OUTPUT: ObsOutput = {
  scenes: [],
  programmeScene: null,
  streaming: false,
  recording: false,
  replayBuffer: 'unavailable',
};

async function readOutput(obs: ObsConnection, sceneOnAir: Promise<string>): Promise<ObsOutput> {
  const [programmeScene, list, stream, record, buffer] = await Promise.all([
    sceneOnAir,
    obs.call('GetSceneList'),
    obs.call('GetStreamStatus'),
    obs.call('GetRecordStatus'),
    obs.call('GetReplayBufferStatus').catch(except(OBS_CODE.noReplayBuffer)),
  ]);
  return {
    // OBS sends its list bottom first.
    scenes: list.scenes.map((scene) => scene.sceneName as string).reverse(),
    programmeScene,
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

/** Keeps a connection with OBS open while that is switched on, and knows what OBS is showing. */
export class ObsLink {
  readonly changed = new Signal();
  readonly opened = new Signal<ObsConnection>();
  readonly lost = new Signal();
  state: ObsOutput & Pick<ObsState, 'status' | 'reason'> = { ...NO_OUTPUT, status: 'off', reason: null };
  /** Asks now, whereas `state` may be a moment old. */
  sceneOnAir: () => Promise<string> = () => Promise.reject(notNow('OBS is not connected.'));

  #connection: ObsConnection | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** Counts connections, so that the late answers of an earlier one are ignored. */
  #attempt = 0;

  configure(settings: ObsSettings): void {
    this.close();
    this.#show({ ...NO_OUTPUT, status: settings.enabled ? 'connecting' : 'off', reason: null });
    if (settings.enabled) void this.#connect(settings);
  }

  /** For commands: throws the reason if there is none. */
  get connection(): ObsConnection {
    if (this.#connection && this.state.status === 'connected') return this.#connection;
    const otherwise = this.state.status === 'off' ? 'Connect OBS first, in Set-up.' : 'Gantry is connecting to OBS.';
    throw notNow(this.state.reason ?? otherwise);
  }

  close(): void {
    this.#attempt++;
    clearTimeout(this.#timer);
    this.#connection?.close();
    this.#connection = undefined;
    this.lost.emit();
  }

  async #connect(settings: ObsSettings): Promise<void> {
    const attempt = this.#attempt;
    const current = (): boolean => attempt === this.#attempt;
    const fail = (error?: unknown): void => {
      if (!current()) return;
      this.close();
      this.#show({ ...NO_OUTPUT, status: 'down', reason: explain(error, settings) });
      this.#timer = setTimeout(() => void this.#connect(settings), RETRY_MS);
    };

    try {
      const connection = await ObsConnection.open(settings);
      if (!current()) return connection.close();
      this.#connection = connection;
      this.sceneOnAir = watchSceneOnAir(connection);
      let refreshes = 0;
      let shown = 0;
      const refresh = async (): Promise<void> => {
        const turn = ++refreshes;
        const output = await readOutput(connection, this.sceneOnAir());
        // Some take more questions than others, so an older one can end last.
        if (!current() || turn < shown) return;
        shown = turn;
        this.#show({ ...output, status: 'connected', reason: null });
      };
      connection.on('ConnectionClosed', fail);
      for (const type of REFRESH_ON) connection.on(type, () => void refresh().catch(fail));
      this.#timer = setInterval(() => void refresh().catch(fail), CHECK_MS);
      await refresh();
      if (current()) this.opened.emit(connection);
    } catch (error) {
      fail(error);
    }
  }

  #show(state: ObsLink['state']): void {
    this.state = state;
    this.changed.emit();
  }
}
