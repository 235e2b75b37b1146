import { z } from 'zod';
import { phrasesSchema } from '../../../shared/protocol/raceControl';
import type { ApiWith } from '../../services';
import { changedPhrases, DEFAULT_PHRASES } from './phrases';

const MAX_MARKS = 200;
/** A mark made on the desk lasts for the evening: next week the same driver may be racing. */
const MARK_LASTS_MS = 18 * 3_600_000;

const mark = z.object({ userName: z.string(), nickname: z.string(), official: z.boolean(), untilWallMs: z.number() });

const FILE = {
  version: 1,
  schema: z.object({ phrases: phrasesSchema, marks: z.array(mark).max(MAX_MARKS) }),
  initial: { phrases: DEFAULT_PHRASES, marks: [] },
};

interface Needs extends ApiWith<'store' | 'race'> {
  date: () => number;
}

export function serveRaceControl({ commands, channels, store, race, date }: Needs): void {
  const file = store.open('race-control.json', FILE);
  const { messages } = race;
  const currentMarks = (marks = file.value.marks): typeof marks => marks.filter((one) => one.untilWallMs > date());
  function apply(): void {
    messages.phrases = file.value.phrases;
    race.setMarks(currentMarks());
  }
  apply();
  file.changed.on(apply);
  race.ending.on(() => currentMarks().length < file.value.marks.length && queueMicrotask(apply));

  race.changed.on(channels.serve('officials', () => race.officials()));
  messages.changed.on(channels.serve('raceControl', () => ({ waiting: messages.waiting })));
  file.changed.on(channels.serve('phrases', () => file.value.phrases));

  commands.handle('control.set', ({ state }) => race.setControl(state));
  commands.handle('control.air', ({ id }) => race.airMessage(id));
  commands.handle('control.discard', ({ id }) => void messages.take(id));
  commands.handle('control.clearPenalty', ({ plid }) => race.clearPenalty(plid));
  commands.handle('control.official', ({ plid, official }) => {
    const { userName, nickname } = race.driverOf(plid);
    const added = { userName, nickname, official, untilWallMs: date() + MARK_LASTS_MS };
    return file.update((stored) => {
      const others = currentMarks(stored.marks).filter((one) => one.userName !== userName || one.nickname !== nickname);
      return { ...stored, marks: [...others, added].slice(-MAX_MARKS) };
    });
  });
  commands.handle('control.phrases', (change) =>
    file.update((stored) => ({ ...stored, phrases: changedPhrases(stored.phrases, change) })),
  );
  commands.handle('control.resetPhrases', () => file.update((stored) => ({ ...stored, phrases: DEFAULT_PHRASES })));
}
