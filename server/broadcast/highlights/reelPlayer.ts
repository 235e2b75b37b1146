import type { Shot } from '../../../shared/protocol/camera';
import type { Clip } from '../../../shared/protocol/highlights';
import type { GraphicsController } from '../graphics/graphicsController';
import type { ProgrammeController } from '../programme';
import type { Transport } from '../replay/transport';

/** Records a reel. Each call resolves once it is so. */
export interface ReelRecorder {
  prepare(): Promise<void>;
  /** Starts the recording, or goes on with it. */
  record(title: string): Promise<void>;
  pause(): Promise<void>;
  /** Is called however the reel ends, before the replay goes back. */
  finish(): Promise<void>;
}

/** A gap needs to know when the car ahead was here, so the seconds before a clip are searched with full physics. */
const RUN_UP_MS = 20_000;
/** Played while the recording is paused, so that the camera and the graphics have settled when it goes on. */
const PRE_ROLL_MS = 3000;
/** A clip that begins this soon after the last is played into, with no seek. */
const JOINED_MS = 500;

interface Parts {
  transport: Transport;
  programme: ProgrammeController;
  graphics: Pick<GraphicsController, 'setCaption'>;
  signal: AbortSignal;
  recorder: ReelRecorder | undefined;
  onClip: (clip: Clip) => void;
}

/** Seeks to each clip, films it and captions it. */
export class ReelPlayer {
  constructor(private readonly parts: Parts) {}

  async play(clips: Clip[]): Promise<void> {
    const { transport, graphics, recorder, onClip } = this.parts;
    try {
      await transport.changeSpeed(() => 1);
      await recorder?.prepare();
      for (const [index, clip] of clips.entries()) {
        onClip(clip);
        if (clip.fromMs - (clips[index - 1]?.toMs ?? -Infinity) > JOINED_MS) {
          await recorder?.pause();
          await this.#seek(Math.max(0, clip.fromMs - (recorder ? PRE_ROLL_MS : 0)));
        }
        graphics.setCaption(clip.title);
        const stopTrying = this.#keepOnAir(clip);
        try {
          await this.#reach(clip.fromMs);
          await recorder?.record(clip.title);
          await this.#reach(clip.toMs);
        } finally {
          stopTrying();
        }
      }
    } finally {
      await (recorder?.finish() ?? Promise.resolve()).finally(() => graphics.setCaption(undefined));
    }
  }

  async #seek(timeMs: number): Promise<void> {
    const { transport, graphics, signal } = this.parts;
    signal.throwIfAborted();
    graphics.setCaption('');
    const sinceMs = timeMs - transport.timeMs;
    if (sinceMs < 0 || sinceMs > RUN_UP_MS) await transport.seek(Math.max(0, timeMs - RUN_UP_MS), true);
    signal.throwIfAborted();
    await transport.seeker.seek({ timeMs: Math.round(timeMs), paused: false, fullPhysics: true });
  }

  /** Straight after a seek the cars may not be known yet, so it tries until the shot is on air. */
  #keepOnAir({ plid, withPlid, camera }: Clip): () => void {
    const { transport, programme, signal } = this.parts;
    const alone: Shot = { kind: camera, plid };
    const shots = withPlid === null ? [alone] : [{ ...alone, withPlid }, alone];
    let taken = false;
    const take = (): void => {
      if (signal.aborted || (taken && programme.onAir.by !== 'game')) return;
      taken = shots.some((shot) => programme.takeIfPossible(shot, { by: 'highlights', reason: 'Highlights' }));
    };
    take();
    return transport.playhead.moved.on(take);
  }

  async #reach(timeMs: number): Promise<void> {
    const { transport, signal } = this.parts;
    await new Promise<void>((resolve) => {
      const check = (): void => {
        if (transport.timeMs < timeMs && !signal.aborted) return;
        stop();
        signal.removeEventListener('abort', check);
        resolve();
      };
      const stop = transport.playhead.moved.on(check);
      signal.addEventListener('abort', check);
      check();
    });
    signal.throwIfAborted();
  }
}
