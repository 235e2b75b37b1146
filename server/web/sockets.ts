import type { IncomingMessage, Server as HttpServer } from 'node:http';
import { Server, type Socket } from 'socket.io';
import { Decoder } from 'socket.io-parser';
import { isObsBrowser } from '../../shared/pages';
import { CHANNELS, type ChannelName, type CommandReply } from '../../shared/protocol';
import { RateLimit } from '../../shared/rateLimit';
import type { ClientAddress } from './addresses';
import type { Channels } from './channels';
import type { Commands } from './commands';
import { describeFailure } from './faultReporter';
import { FrameEncoder } from './frameEncoder';
import type { Gate } from './gate';
import { MAX_COMMAND_BYTES, MESSAGES_PER_SECOND, tooFast } from './limits';
import { foreignRequest, type Identity } from './origin';
import { Subscriptions } from './subscriptions';

interface SocketOptions {
  identity: Identity;
  gate: Gate;
  addressOf: ClientAddress;
  commands: Commands;
  channels: Channels;
  report: (error: unknown) => void;
}

const isChannel = (name: unknown): name is ChannelName => typeof name === 'string' && Object.hasOwn(CHANNELS, name);
const channelsIn = (names: unknown): ChannelName[] => [...new Set([names].flat().filter(isChannel))];

const isOverlayInObs = ({ handshake: { auth, headers } }: Socket): boolean =>
  auth.page === 'overlay' && isObsBrowser(headers['user-agent']);

export interface Sockets {
  overlayInObs: () => boolean;
  /** Resolves when a desk has connected. */
  firstDesk: Promise<void>;
  close: () => void;
}

/** Serves socket.io on an HTTP server. */
export function serveSockets(
  http: HttpServer,
  { identity, gate, addressOf, commands, channels, report }: SocketOptions,
): Sockets {
  // Read at the handshake, because a polling client's first connection may close straight afterwards.
  const addresses = new WeakMap<IncomingMessage, string>();
  const io = new Server(http, {
    serveClient: false,
    parser: { Encoder: FrameEncoder, Decoder },
    maxHttpBufferSize: MAX_COMMAND_BYTES,
    allowRequest: (request, answer) => {
      addresses.set(request, addressOf(request));
      const refusal = foreignRequest(request.headers, identity);
      answer(refusal?.message, !refusal);
    },
  });
  const subscriptions = new Subscriptions(io, channels);
  const rate = new RateLimit(MESSAGES_PER_SECOND);
  const crew = new WeakSet<Socket>();

  io.use((socket, next) => {
    const { auth, headers } = socket.handshake;
    const address = addresses.get(socket.request) ?? '';
    gate.admits(auth.token ?? headers.authorization?.replace(/^Bearer +/i, ''), address).then((admitted) => {
      if (admitted) crew.add(socket);
      next();
    }, next);
  });

  io.on('connection', (socket) => {
    const mayRead = (name: ChannelName): boolean => crew.has(socket) || CHANNELS[name].audience === 'public';
    socket.emit('access', { crew: crew.has(socket) });

    // Every message waits for the rate limit exactly once, which keeps them in order.
    socket.on('subscribe', async (names: unknown, options?: { patches?: unknown } | null) => {
      const wanted = channelsIn(names).filter(mayRead);
      // Each snapshot counts, since one short message can ask for them all.
      if (!(await rate.allows(socket.id, wanted.length)) && wanted.length > 0) socket.disconnect(true);
      if (socket.connected) wanted.forEach((name) => subscriptions.subscribe(socket, name, options?.patches === true));
    });
    socket.on('unsubscribe', async (names: unknown) => {
      await rate.allows(socket.id, 0);
      channelsIn(names).forEach((name) => subscriptions.unsubscribe(socket, name));
    });

    async function run(name: unknown, body: unknown): Promise<CommandReply> {
      try {
        if (!(await rate.allows(socket.id))) throw tooFast();
        if (!crew.has(socket)) throw gate.refusal();
        return { status: 200, result: await commands.runUnchecked(typeof name === 'string' ? name : '', body) };
      } catch (error) {
        return describeFailure(error, report);
      }
    }
    socket.on('command', (...parts: unknown[]) => {
      const acknowledge =
        typeof parts.at(-1) === 'function' ? (parts.pop() as (reply: CommandReply) => void) : undefined;
      void run(parts[0], parts[1]).then(acknowledge);
    });
  });

  return {
    overlayInObs: () => [...io.sockets.sockets.values()].some(isOverlayInObs),
    firstDesk: new Promise((resolve) =>
      io.on('connection', ({ handshake }) => handshake.auth.page === 'desk' && resolve()),
    ),
    close() {
      subscriptions.close();
      io.engine.close();
    },
  };
}
