import { z } from 'zod';
import { bareCommand, channel, command, label } from './define';

export const DEFAULT_INSIM_PORT = 29999;

export const hostName = z
  .string()
  .trim()
  .max(253)
  .regex(/^[\w.:-]+$/, 'must be a host name or an IP address, such as 127.0.0.1');
export const portNumber = z.int().min(1).max(65535);
export const gamePassword = z.string().max(15);

const demoRace = z.enum(['sprint', 'leagueNight']);
export type DemoRace = z.output<typeof demoRace>;

export const sourceSchema = z.discriminatedUnion('kind', [
  /** Without `race`, it is the sprint. */
  z.object({ kind: z.literal('demo'), race: demoRace.optional() }),
  z.object({ kind: z.literal('lfs'), host: hostName, port: portNumber }),
  /** `hostName` is the game's name in the relay's host list. */
  z.object({ kind: z.literal('relay'), host: hostName, port: portNumber, hostName: z.string().min(1).max(32) }),
  z.object({ kind: z.literal('recording'), name: label, speed: z.number().min(0.125).max(32).default(1) }),
]);
export type Source = z.output<typeof sourceSchema>;

export const linkStatus = z.object({
  status: z.enum(['connecting', 'connected', 'down']),
  /** What is wrong and what to do about it. */
  reason: z.string().optional(),
});
export type LinkStatus = z.output<typeof linkStatus>;

export const linkCommands = {
  'source.set': command({
    summary:
      "Chooses where the race comes from, and remembers it. `password` is the game's admin password or an InSim Relay's spectator password. Leave it out to keep the old one. The demo's `race` is `sprint`, the default, or `leagueNight`.",
    body: z.object({ source: sourceSchema, password: gamePassword.optional() }),
    example: { source: { kind: 'lfs', host: '127.0.0.1', port: DEFAULT_INSIM_PORT } },
  }),
  'notices.dismiss': bareCommand('Clears the messages on the desk.'),
};

export const linkChannels = {
  link: channel({
    summary: 'Whether the game is connected, and which kind of source it is.',
    audience: 'public',
    value: linkStatus.extend({ source: z.string(), demo: z.boolean() }),
  }),
  source: channel({
    summary: 'The chosen source, the latest game and InSim Relay addresses, and the version of the game.',
    value: z.object({
      source: sourceSchema,
      lastGame: z.object({ host: z.string(), port: z.number() }),
      hasPassword: z.boolean(),
      lastRelay: z.object({ host: z.string(), port: z.number(), hasPassword: z.boolean() }).nullable(),
      gameVersion: z.string().nullable(),
    }),
  }),
  notices: channel({
    summary: 'Problems that the operator should know about.',
    value: z.array(z.object({ key: z.string(), text: z.string() })),
  }),
};
