import type { Server as HttpServer } from 'node:http';
import { Server, type Socket } from 'socket.io';
import { CHANNELS, type ChannelName, type CommandReply } from '../../shared/protocol';
import { RateLimit } from '../../shared/rateLimit';
import { Audience } from './audience';
import type { Channels } from './channels';
import type { Commands } from './commands';
import { describeFailure } from './failure';
import type { Gate } from './gate';
import { MAX_COMMAND_BYTES, MESSAGES_PER_SECOND, tooFast } from './limits';
import { foreignRequest, type Identity } from './origin';

export interface SocketOptions {
  identity: Identity;
  gate: Gate;
  commands: Commands;
  channels: Channels;
  report: (error: unknown) => void;
}

const isChannel = (name: unknown): name is ChannelName => typeof name === 'string' && Object.hasOwn(CHANNELS, name);
const channelsIn = (names: unknown): ChannelName[] => [...new Set([names].flat().filter(isChannel))];

/** Serves socket.io on an HTTP server. Returns the function that stops it. */
export function serveSockets(
  http: HttpServer,
  { identity, gate, commands, channels, report }: SocketOptions,
): () => void {
  const io = new Server(http, {
    serveClient: false,
    maxHttpBufferSize: MAX_COMMAND_BYTES,
    allowRequest: (request, answer) => {
      const refusal = foreignRequest(request.headers, identity);
      answer(refusal?.message, !refusal);
    },
  });
  const audience = new Audience(channels);
  const crew = new WeakSet<Socket>();

  io.use((socket, next) => {
    const { auth, headers, address } = socket.handshake;
    gate.admits(auth.token ?? headers.authorization?.replace(/^Bearer +/i, ''), address).then((admitted) => {
      if (admitted) crew.add(socket);
      next();
    }, next);
  });

  io.on('connection', (socket) => {
    const rate = new RateLimit(MESSAGES_PER_SECOND);
    const mayRead = (name: ChannelName): boolean => crew.has(socket) || CHANNELS[name].audience === 'public';
    socket.emit('access', { crew: crew.has(socket) });

    socket.on('subscribe', (names: unknown, options?: { patches?: unknown } | null) => {
      for (const name of channelsIn(names).filter(mayRead)) {
        // Each snapshot counts, since one short message can ask for them all.
        if (!rate.allows()) return void socket.disconnect(true);
        audience.subscribe(socket, name, options?.patches === true);
      }
    });
    socket.on('unsubscribe', (names: unknown) =>
      channelsIn(names).forEach((name) => audience.unsubscribe(socket, name)),
    );
    socket.on('disconnect', () => audience.remove(socket));

    async function run(name: unknown, body: unknown): Promise<CommandReply> {
      try {
        if (!rate.allows()) throw tooFast();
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

  return () => {
    audience.close();
    io.engine.close();
  };
}
