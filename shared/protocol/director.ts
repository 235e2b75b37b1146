import { z } from 'zod';
import { channel, command, plid } from './define';

export const MAX_SUGGESTIONS = 4;
export const DIRECTOR_MODES = ['manual', 'assisted', 'auto'] as const;

const mode = z.enum(DIRECTOR_MODES);
const style = z.enum(['calm', 'lively']);
const directorSettings = z.object({ mode, style });
export type DirectorSettings = z.output<typeof directorSettings>;
/** `mode` is null until the user picks one. */
export const directorChoices = z.object({ mode: mode.nullable(), style });
export type DirectorChoices = z.output<typeof directorChoices>;
export type DirectorStyle = z.output<typeof style>;

const suggestion = z.object({
  plid: z.number(),
  /** The other car of a battle or a collision. */
  withPlid: z.number().nullable(),
  name: z.string(),
  /** Why it is worth showing. */
  reason: z.string(),
});
export type Suggestion = z.output<typeof suggestion>;

export const directorCommands = {
  'director.mode': command({
    summary: 'Sets whether the director leaves the cuts to you, suggests them, or makes them.',
    body: z.object({ mode }),
    example: { mode: 'auto' },
  }),
  'director.style': command({
    summary: 'Sets the style: calm holds shots longer, and lively changes camera more often.',
    body: z.object({ style }),
    example: { style: 'lively' },
  }),
  'director.suggestion': command({
    summary:
      'Short form of `camera.take`: cuts to a suggestion. `rank` 1 is the first; `plid` picks the one for that car.',
    body: z.object({ rank: z.int().min(1).max(MAX_SUGGESTIONS), plid: plid.optional() }),
    example: { rank: 1 },
  }),
  'director.lock': command({
    summary: 'Keeps the automatic director on one car. Null unlocks it.',
    body: z.object({ plid: plid.nullable() }),
    example: { plid: null },
  }),
  'director.prefer': command({
    summary: 'Makes the director show a car more often, never, or as usual.',
    body: z.object({ plid, preference: z.enum(['favour', 'ignore', 'none']) }),
    example: { plid: 1, preference: 'favour' },
  }),
};

export const directorChannels = {
  director: channel({
    summary: "The director's settings and suggestions. The reason for the shot on air is in `programme`.",
    everyMs: 250,
    value: directorSettings.extend({
      /** Best first; empty in manual mode. */
      suggestions: z.array(suggestion),
      lockedPlid: z.number().nullable(),
      favouredPlids: z.array(z.number()),
      ignoredPlids: z.array(z.number()),
      /** Whole seconds for which a manual cut still holds in auto; 0 when none does. */
      holdSeconds: z.number(),
    }),
  }),
};
