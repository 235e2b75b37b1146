import type { GameLink } from '../../../shared/game/link';
import type { ChannelValue } from '../../../shared/protocol';
import type { ScanProgress } from '../../../shared/protocol/replay';
import { notNow } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import { Signal } from '../../../shared/signal';
import type { Race } from '../../race';
import type { Clock } from '../clock';
import { entryOf, withEntry } from '../replay/perReplay';
import type { LoadedReplay } from '../replay/playhead';
import type { ReplayTasks } from '../replay/replayTasks';
import type { Place } from '../replay/review';
import type { Transport } from '../replay/transport';
import { ReplayReader } from './replayReader';
import { MAX_SCANS, type Scan, type ScansFile } from './scan';

const RESYNC_MS = 5000;

interface Parts {
  game: GameLink;
  clock: Clock;
  race: Race;
  transport: Transport;
  tasks: ReplayTasks;
  scans: Setting<ScansFile>;
}

/** Reads a replay through while the broadcast stands still, and remembers what it found. */
export class Scanner {
  readonly changed = new Signal();
  #progress: ScanProgress | null = null;

  constructor(private readonly parts: Parts) {
    const { game, transport, scans } = parts;
    scans.changed.on(() => this.changed.emit());
    transport.playhead.replaced.on(() => this.changed.emit());
    game.events.onExceptPositions(({ type }) => (type === 'synced' || type === 'disconnected') && this.changed.emit());
  }

  /** Of the loaded replay. */
  get scan(): Scan | undefined {
    const { game, transport, scans } = this.parts;
    const scan = transport.reason === null ? entryOf(scans.value, transport.playhead.replay) : undefined;
    return scan?.track === game.state?.track ? scan : undefined;
  }

  get state(): ChannelValue<'replayScan'> {
    return { scanned: this.scan !== undefined, progress: this.#progress };
  }

  /** Resolves when the replay is back where it was. */
  async run(again: boolean): Promise<void> {
    const { transport, tasks, scans } = this.parts;
    const replay = await transport.ready();
    if (this.scan && !again) return;
    tasks.assertFree();
    let saved: Promise<void> | undefined;
    this.#show({ by: 'seek', timeMs: 0 });
    try {
      await tasks.run('The replay is being scanned. Wait, or cancel the scan.', (place, signal) =>
        this.#read(replay, place, signal, (scan) => {
          saved = scans.update((file) => withEntry(file, replay, scan).slice(-MAX_SCANS));
          // It is awaited below, once the replay is back.
          saved.catch(() => undefined);
        }),
      );
    } finally {
      this.#show(null);
    }
    await saved;
  }

  async cancel(): Promise<void> {
    if (!this.#progress) throw notNow('No scan is running.');
    await this.parts.tasks.stop('The scan was cancelled.');
  }

  async #read(replay: LoadedReplay, place: Place, signal: AbortSignal, keep: (scan: Scan) => void): Promise<void> {
    const { game, clock, race, transport } = this.parts;
    // So that the pages stop their clocks.
    await transport.pause(true);
    const diversion = game.divert();
    const reader = new ReplayReader({
      game: diversion.game,
      clock,
      replay,
      signal,
      newRace: () => race.withSameSettings(),
      onProgress: (progress) => this.#show(progress),
    });
    try {
      keep(await reader.read());
    } finally {
      await reader.goBack(place).finally(() => diversion.end());
      if (game.connected) await game.next('synced', RESYNC_MS);
    }
  }

  #show(progress: ScanProgress | null): void {
    this.#progress = progress;
    this.changed.emit();
  }
}
