import { z } from 'zod';
import { bareCommand, channel, command } from './define';
import { hostName, portNumber } from './link';

export const obsSettings = z.object({
  enabled: z.boolean(),
  host: hostName,
  port: portNumber,
  password: z.string().max(500),
});
export type ObsSettings = z.output<typeof obsSettings>;

const obsState = obsSettings.omit({ password: true }).extend({
  hasPassword: z.boolean(),
  status: z.enum(['off', 'connecting', 'connected', 'down']),
  reason: z.string().nullable(),
  /** In the order OBS lists them, without Gantry's replay scene. */
  scenes: z.array(z.string()),
  programmeScene: z.string().nullable(),
  streaming: z.boolean(),
  recording: z.boolean(),
  replayBuffer: z.enum(['unavailable', 'stopped', 'running']),
  instantReplay: z.enum(['idle', 'saving', 'playing']),
});
export type ObsState = z.output<typeof obsState>;

export const obsCommands = {
  'obs.configure': command({
    summary: 'Switches the link to OBS on or off, or changes its address or password.',
    body: obsSettings.partial(),
    example: { enabled: false },
  }),
  'obs.addOverlay': bareCommand(
    "Adds Gantry's browser source to the scene on air in OBS, or brings it up to date.",
    z.object({ scene: z.string(), width: z.number(), height: z.number() }),
  ),
  'obs.scene': command({
    summary: 'Puts a scene on air in OBS.',
    body: z.object({ name: z.string().min(1).max(500) }),
    example: { name: 'Race' },
  }),
  'obs.startReplayBuffer': bareCommand("Starts OBS's replay buffer, from which instant replays are taken."),
  'obs.instantReplay': bareCommand(
    "Plays OBS's replay buffer and then returns to live. Sent during the clip, it returns at once.",
  ),
};

export const obsChannels = {
  obs: channel({
    summary: 'The link to OBS, its scenes and its outputs.',
    value: obsState,
  }),
};
