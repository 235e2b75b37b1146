import { z } from 'zod';
import { cameraChannels, shotSchema } from './camera';
import { channel, command, label } from './define';
import { gamePassword, hostName, linkStatus, portNumber } from './link';

export const MAX_GAMES = 8;

export const linkSettings = z.object({
  name: label.max(24),
  host: hostName,
  port: portNumber,
  transport: z.enum(['tcp', 'udp']).default('tcp'),
  /** Over TCP, the car positions alone come over UDP. */
  udpPositions: z.boolean().default(false),
  /** For the g-force trace. */
  outSim: z.boolean().default(false),
});
export type LinkSettings = z.output<typeof linkSettings>;

const linkedGame = linkSettings.extend({
  link: linkStatus,
  hasPassword: z.boolean(),
  timing: z.boolean(),
  mainCamera: z.boolean(),
  /** What it shows as a second angle; null if it gives the timing or has the main camera. */
  angle: cameraChannels.programme.value.nullable(),
});
export type LinkedGame = z.output<typeof linkedGame>;

const named = z.object({ name: label });

export const gamesCommands = {
  'games.save': command({
    summary: 'Adds a named link to a game, or changes the one called `was`. Leave out `password` to keep the old one.',
    body: linkSettings.extend({ password: gamePassword.optional(), was: label.optional() }),
    example: { name: 'Second PC', host: '127.0.0.1', port: 29998 },
  }),
  'games.remove': command({ summary: 'Removes a link.', body: named, example: { name: 'Second PC' } }),
  'games.timing': command({ summary: 'Takes the timing from this link.', body: named, example: { name: 'Second PC' } }),
  'games.mainCamera': command({
    summary: 'Gives this link the main camera. With null, the game that gives the timing has it.',
    body: z.object({ name: label.nullable() }),
    example: { name: null },
  }),
  'angle.take': command({
    summary: 'Form of `camera.take` for a second angle: cuts that game to `shot`, or else to the shot in preview.',
    body: named.extend({ shot: shotSchema.optional() }),
    example: { name: 'Second PC', shot: { kind: 'helicopter', plid: 1 } },
  }),
  'angle.release': command({
    summary: "Hands a second angle's camera back to its game.",
    body: named,
    example: { name: 'Second PC' },
  }),
};

export const gamesChannels = {
  games: channel({
    summary: 'The named links, each with its state and its job.',
    value: z.array(linkedGame),
    everyMs: 50,
  }),
};
