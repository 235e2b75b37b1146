import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { Notices } from '../../../shared/notices';
import { raceChannels } from '../../../shared/protocol/race';
import { keptResult, type KeptResult } from '../../../shared/protocol/results';
import { causeOf, codeOf, notFound } from '../../../shared/refusal';
import { atomicWrite } from '../../store/atomicWrite';
import type { Store } from '../../store/store';
import type { StoredFile } from '../../store/storedFile';
import { withEarlierEvents } from './earlierEvents';
import type { SessionRecord } from './tables';

const MAX_KEPT = 100;
const VERSION = 1;
const NOTICE = 'results';
const RETRY_MS = 5000;

const list = z.array(z.unknown());
const keptFile = z.object({
  version: z.literal(VERSION),
  data: z.object({
    session: raceChannels.session.value.pick({ kind: true, track: true, sectorCount: true }).loose(),
    rows: z.array(z.looseObject({ id: z.string() })),
    history: z.array(z.looseObject({ laps: list, stops: list, stints: list })),
    events: z.array(z.looseObject({ cars: list })),
  }),
});

/** The same for a session whenever it is kept, even after a restart: its first timed lap never changes. */
function idOf({ session, history }: SessionRecord, rehearsal: boolean): string {
  const firstLaps = history.flatMap((car) => car.laps.find(({ lapMs }) => lapMs !== null) ?? []);
  const [first] = firstLaps.sort((a, b) => a.endedAtMs - b.endedAtMs);
  const facts = [rehearsal, session.track, session.kind, first?.lap, first?.lapMs ?? session.id, first?.sectorsMs];
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 12);
}

function withResult(index: KeptResult[], kept: KeptResult): KeptResult[] {
  // A replay that was wound back must not replace the whole race.
  if (index.some((other) => other.id === kept.id && other.lapsDriven > kept.lapsDriven)) return index;
  const others = index.filter((other) => other.id !== kept.id && !(kept.rehearsal && other.rehearsal));
  let real = 0;
  return [kept, ...others].filter((entry) => entry.rehearsal || ++real <= MAX_KEPT);
}

/** Sessions that are over, each in a file of its own, which is read only when it is asked for. */
export class Archive {
  readonly index: StoredFile<KeptResult[]>;
  /** Until they are on disk. */
  readonly #unsaved = new Map<string, { record: SessionRecord; kept: KeptResult }>();
  readonly #disk = pLimit(1);
  #retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly store: Store,
    private readonly notices: Notices,
  ) {
    this.index = store.open('results/index.json', { version: 1, schema: z.array(keptResult), initial: [] });
  }

  /** A session in which no lap was driven has no result. */
  keep(record: SessionRecord, rehearsal: boolean): void {
    const { rows, session } = record;
    const lapsDriven = rows.reduce((sum, { laps }) => sum + laps, 0);
    const id = idOf(record, rehearsal);
    if (!rows[0] || lapsDriven === 0) return;

    const { track, kind, results } = session;
    const kept = {
      id,
      endedAt: new Date().toISOString(),
      track,
      kind,
      rehearsal,
      cars: rows.length,
      lapsDriven,
      winner: rows[0].name,
      results,
    };
    const before = this.index.value;
    const after = withResult(before, kept);
    if (after === before) return;
    this.#unsaved.set(id, { record, kept });
    this.index.updateInBackground((index) => withResult(index, kept));
    for (const old of before.filter((entry) => !after.some((other) => other.id === entry.id))) {
      this.#unsaved.delete(old.id);
      void this.#disk(() => rm(this.#pathOf(old.id), { force: true }).catch(() => undefined));
    }
    void this.flush();
  }

  async read(id: string): Promise<SessionRecord> {
    if (!this.index.value.some((kept) => kept.id === id))
      throw notFound('No kept session has that id. The desk lists them.');
    try {
      const unsaved = this.#unsaved.get(id);
      return await (unsaved ? this.#whole(id, unsaved.record).catch(() => unsaved.record) : this.#load(id));
    } catch {
      throw notFound(`results/${id}.json is missing or damaged. Play that session's recording, and export from there.`);
    }
  }

  /** Never rejects: a failure raises a notice, and is tried again. */
  flush(): Promise<void> {
    return this.#disk(() => this.#write());
  }

  async #write(): Promise<void> {
    clearTimeout(this.#retry);
    try {
      for (const [id, unsaved] of this.#unsaved) {
        // Only the index tells whether a fuller result is on disk.
        if (!this.index.settle()) throw new Error(this.index.unread);
        if (this.index.value.includes(unsaved.kept)) {
          const data = await this.#whole(id, unsaved.record);
          await atomicWrite(this.#pathOf(id), JSON.stringify({ version: VERSION, data }));
        }
        if (this.#unsaved.get(id) === unsaved) this.#unsaved.delete(id);
      }
      this.notices.clear(NOTICE);
    } catch (error) {
      this.notices.raise(
        NOTICE,
        `A session's results could not be saved (${causeOf(error)}). Export them before you close Gantry.`,
      );
      this.#retry = setTimeout(() => void this.flush(), RETRY_MS).unref();
    }
  }

  async #load(id: string): Promise<SessionRecord> {
    const record: unknown = keptFile.parse(JSON.parse(await readFile(this.#pathOf(id), 'utf8'))).data;
    return record as SessionRecord;
  }

  /** With the events of what is on disk for the same session. Rejects if that may be there, but is out of reach. */
  async #whole(id: string, record: SessionRecord): Promise<SessionRecord> {
    try {
      return withEarlierEvents(record, await this.#load(id));
    } catch (error) {
      if (codeOf(error) === undefined || codeOf(error) === 'ENOENT') return record;
      throw error;
    }
  }

  #pathOf(id: string): string {
    return join(this.store.folder, 'results', `${id}.json`);
  }
}
