import { z } from 'zod';
import { channel, command } from './define';
import { hostName, portNumber } from './link';

const hostInfo = z.object({ name: z.string(), track: z.string(), connections: z.number(), needsPassword: z.boolean() });
export type RelayHostInfo = z.output<typeof hostInfo>;

export const relayCommands = {
  'relay.hosts': command({
    summary: 'Asks an InSim Relay for its host list. `source.set` then chooses one by name.',
    body: z.object({ host: hostName, port: portNumber }),
    example: { host: '127.0.0.1', port: 47474 },
    result: z.object({ hosts: z.array(hostInfo) }),
  }),
};

export const relayChannels = {
  relay: channel({
    summary: "Gantry's own InSim Relay: its port, its games and how many clients it has. Null without --relay-port.",
    value: z
      .object({
        port: z.number(),
        /** Only this PC can connect. */
        loopback: z.boolean(),
        needsPassword: z.boolean(),
        clients: z.number(),
        hosts: z.array(z.object({ name: z.string(), hasAdmin: z.boolean() })),
      })
      .nullable(),
    everyMs: 250,
  }),
};
