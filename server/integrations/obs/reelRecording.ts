import type { RecordedReel } from '../../../shared/protocol/highlights';
import { notNow } from '../../../shared/refusal';
import { sleep, type Clock } from '../../broadcast/clock';
import { chapterLines, type Chapter } from '../../broadcast/highlights/chapters';
import type { ReelRecorder } from '../../broadcast/highlights/reelPlayer';
import { except, OBS_CODE, type ObsConnection } from './obsConnection';

const POLL_MS = 25;
const PATIENCE_MS = { start: 10_000, pause: 2000 };

const CANNOT_START = 'OBS did not start to record. Is it showing a dialog?';
const CANNOT_RESUME = 'OBS did not go on with the recording.';
const STOPPED_IN_OBS = 'The recording was stopped in OBS.';
const LOST = 'The link to OBS dropped. If OBS is still recording, stop it there.';
const CANNOT_PAUSE =
  'OBS did not pause the recording. In its Settings > Output, give the recording a quality or an encoder of its own, ' +
  'not the same as the stream.';

/** One reel recorded by OBS into one file, with a pause over each seek. */
export class ReelRecording implements ReelRecorder {
  #state: 'waiting' | 'recording' | 'paused' = 'waiting';
  readonly #chapters: Chapter[] = [];
  /** OBS's own count trails by whatever its encoder holds, so the time is counted here. */
  #recordedMs = 0;
  #sinceMs = 0;
  #stoppedBuffer = false;

  constructor(
    private readonly obs: ObsConnection,
    private readonly clock: Clock,
    private readonly onRecorded: (reel: RecordedReel) => void,
  ) {}

  /** A running replay buffer shares the encoder, and the recording would begin only at its next key frame. */
  async prepare(): Promise<void> {
    const running = async (): Promise<boolean> =>
      (await this.obs.call('GetReplayBufferStatus').catch(except(OBS_CODE.noReplayBuffer)))?.outputActive ?? false;
    if (!(await running())) return;
    await this.obs.call('StopReplayBuffer');
    this.#stoppedBuffer = true;
    await this.#until(async () => !(await running()), PATIENCE_MS.start, 'OBS did not stop its replay buffer.');
  }

  async record(title: string): Promise<void> {
    if (this.#state === 'waiting') {
      await this.obs.call('StartRecord');
      await this.#until(() => this.#is('outputActive'), PATIENCE_MS.start, CANNOT_START);
    } else if (this.#state === 'paused') {
      await this.obs.call('ResumeRecord');
      await this.#until(async () => !(await this.#is('outputPaused')), PATIENCE_MS.pause, CANNOT_RESUME);
    }
    this.#become('recording');
    this.#chapters.push({ timeMs: this.#recordedMs, title });
  }

  async pause(): Promise<void> {
    if (this.#state !== 'recording') return;
    if (!(await this.#is('outputActive'))) throw notNow(STOPPED_IN_OBS);
    await this.obs.call('PauseRecord');
    await this.#until(() => this.#is('outputPaused'), PATIENCE_MS.pause, CANNOT_PAUSE);
    this.#become('paused');
  }

  async finish(): Promise<void> {
    const started = this.#state !== 'waiting';
    this.#become('waiting');
    if (!this.obs.connected) throw notNow(LOST);
    try {
      if (!started) return;
      if (!(await this.#is('outputActive'))) throw notNow(STOPPED_IN_OBS);
      const { outputPath } = await this.obs.call('StopRecord');
      this.onRecorded({ file: outputPath, chapters: chapterLines(this.#chapters, this.#recordedMs) });
    } finally {
      if (this.#stoppedBuffer) await this.obs.call('StartReplayBuffer');
    }
  }

  #become(state: 'waiting' | 'recording' | 'paused'): void {
    const nowMs = this.clock.now();
    if (this.#state === 'recording') this.#recordedMs += nowMs - this.#sinceMs;
    this.#sinceMs = nowMs;
    this.#state = state;
  }

  async #is(field: 'outputActive' | 'outputPaused'): Promise<boolean> {
    return (await this.obs.call('GetRecordStatus'))[field];
  }

  /** OBS acknowledges these requests even when it does nothing. */
  async #until(holds: () => Promise<boolean>, patienceMs: number, why: string): Promise<void> {
    const untilMs = this.clock.now() + patienceMs;
    while (!(await holds())) {
      if (this.clock.now() > untilMs) throw notNow(why);
      await sleep(this.clock, POLL_MS);
    }
  }
}
