import { z } from 'zod';
import { bareCommand, channel, command, plid } from './define';
import { controlState } from './race';

export const MAX_PHRASES = 50;
const phraseList = z.array(z.string().trim().min(1).max(100)).max(MAX_PHRASES);

/** What race control types. Letter case and punctuation do not count. */
export const phrasesSchema = z.object({
  // Each is a whole line, or what stands before its first dash or colon.
  green: phraseList,
  formation: phraseList,
  safetyCar: phraseList,
  safetyCarEnding: phraseList,
  virtualSafetyCar: phraseList,
  redFlag: phraseList,
  // Each is the middle of `CAR - PHRASE - REASON`, with or without a number of seconds.
  driveThrough: phraseList,
  stopGo: phraseList,
  timePenalty: phraseList,
  otherPenalty: phraseList,
  penaltyCleared: phraseList,
});
export type Phrases = z.output<typeof phrasesSchema>;

const waitingLine = z.object({ id: z.string(), text: z.string(), from: z.string().nullable(), timeMs: z.number() });
export type WaitingLine = z.output<typeof waitingLine>;

/** A car that is not competing. `status` is `out` once it has left. */
const official = z.object({
  id: z.string(),
  plid: z.number(),
  name: z.string(),
  userName: z.string(),
  number: z.string().nullable(),
  car: z.string(),
  status: z.enum(['running', 'pit', 'garage', 'finished', 'out']),
});
export type Official = z.output<typeof official>;

const line = z.object({ id: z.string().max(100).optional() });

export const raceControlCommands = {
  'control.set': command({
    summary: "Sets the race's state. Setting the state that already holds turns down the one that the desk offers.",
    body: z.object({ state: controlState }),
    example: { state: 'safetyCar' },
  }),
  'control.air': command({
    summary: 'Puts a waiting line from race control on air. Without `id`, the newest.',
    body: line,
    example: {},
  }),
  'control.discard': command({
    summary: 'Drops a waiting line from race control. Without `id`, the newest.',
    body: line,
    example: {},
  }),
  'control.clearPenalty': command({
    summary: "Takes away the mark of a car's oldest penalty from race control.",
    body: z.object({ plid }),
    example: { plid: 1 },
  }),
  'control.official': command({
    summary: "Marks a car as an official's for this evening, or with `false` as a competitor's.",
    body: z.object({ plid, official: z.boolean().default(true) }),
    example: { plid: 1, official: true },
  }),
  'control.phrases': command({
    summary: 'Replaces the given lists of phrases that race control types.',
    body: phrasesSchema.partial(),
    example: { redFlag: ['RED FLAG', 'BANDEIRA VERMELHA'] },
  }),
  'control.resetPhrases': bareCommand("Brings back Gantry's own phrases."),
};

export const raceControlChannels = {
  officials: channel({
    summary: 'The safety, rescue and camera cars in the session.',
    audience: 'public',
    value: z.array(official),
    everyMs: 500,
  }),
  raceControl: channel({
    summary: "The host's and admins' lines that matched no phrase, oldest first.",
    value: z.object({ waiting: z.array(waitingLine) }),
  }),
  phrases: channel({ summary: "The league's phrases.", value: phrasesSchema }),
};
