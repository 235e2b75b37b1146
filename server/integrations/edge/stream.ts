// socket.io's Redis Streams adapter, joined to Redis through our own lines. Given a real client, it opens two more that
// it never checks on, retries a failed read without a pause, starts reading only at the stream's end, and has a sender
// download all that it sends. So it gets an object with just the calls that it makes.
import { createAdapter } from '@socket.io/redis-streams-adapter';
import { Server } from 'socket.io';
import { KEYS, STREAM_ENTRIES, type Message } from './messages';
import type { RedisLine } from './redisLine';

export interface Entry {
  id: string;
  message: Record<string, string>;
}

interface Calls {
  add?: (fields: Record<string, string>) => Promise<string>;
  read?: () => Promise<Entry[]>;
}

const EVENT = 'gantry';
const nothing = (): void => undefined;

function serverOn({ add, read = () => new Promise(nothing) }: Calls): Server {
  const client = {
    // The adapter tells the `redis` package from others by `sSubscribe`.
    sSubscribe: nothing,
    subscribe: nothing,
    on: nothing,
    connect: nothing,
    disconnect: nothing,
    duplicate: (): unknown => client,
    xAdd: (_key: string, _id: string, fields: Record<string, string>) => add?.(fields),
    xRead: async () => [{ messages: await read() }],
  };
  return new Server({ serveClient: false, adapter: createAdapter(client, { streamName: KEYS.stream }) });
}

/** Returns the function that adds a message to the stream. That resolves to the entry's id. */
export function streamWriter(line: RedisLine): (message: Message) => Promise<string> {
  const waiting: ((added: Promise<string>) => void)[] = [];
  const io = serverOn({
    add(fields) {
      const TRIM = { strategy: 'MAXLEN', strategyModifier: '~', threshold: STREAM_ENTRIES } as const;
      const added = line.run((redis) => redis.xAdd(KEYS.stream, '*', fields, { TRIM }));
      waiting.shift()?.(added);
      return added;
    },
  });
  return (message) =>
    new Promise((resolve) => {
      waiting.push(resolve);
      io.emit(EVENT, message);
    });
}

interface Broadcast {
  data?: { packet?: { data?: unknown[] } };
}

/** Calls `read` again and again, and hands over the message in each entry. Returns the function that stops it. */
export function readStream(read: () => Promise<Entry[]>, hear: (message: Message, id: string) => void): () => void {
  const { adapter } = serverOn({ read }).sockets;
  // The adapter would pass each message to sockets as it stands; an edge keeps the state, and serves its viewers from that.
  Object.assign(adapter, {
    onMessage({ data }: Broadcast, id: string) {
      const [event, message] = data?.packet?.data ?? [];
      if (event === EVENT) hear(message as Message, id);
    },
  });
  return () => void adapter.close();
}
