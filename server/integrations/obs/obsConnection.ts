import type { OBSEventTypes, OBSRequestTypes, OBSResponseTypes, OBSWebSocket } from 'obs-websocket-js/json';
import type { ObsSettings } from '../../../shared/protocol/obs';
import { messageOf, Refusal } from '../../../shared/refusal';

const ANSWER_MS = 8000;

export const OBS_CODE = {
  notReady: 207,
  notFound: 600,
  noReplayBuffer: 604,
  unknownKind: 605,
  wrongPassword: 4009,
} as const;

/** OBS refused, or did not answer. */
export class ObsError extends Refusal {
  constructor(
    readonly code: number | undefined,
    message: string,
  ) {
    super(409, message);
  }
}

/** The library waits for ever, and a frozen OBS must not freeze the desk. */
async function inTime<Value>(answer: Promise<Value>): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(
      () => reject(new ObsError(undefined, 'OBS is not answering. Is it showing a dialog?')),
      ANSWER_MS,
    ).unref();
  });
  try {
    return await Promise.race([answer, late]);
  } catch (error) {
    if (error instanceof ObsError) throw error;
    throw new ObsError((error as { code?: number }).code, `OBS refused: ${messageOf(error)}`);
  } finally {
    clearTimeout(timer);
  }
}

/** For `catch`: one code from OBS is an answer, not a failure. */
export const except =
  (code: number) =>
  (error: unknown): undefined => {
    if (error instanceof ObsError && error.code === code) return undefined;
    throw error;
  };

/** One logged-in connection to OBS. */
export class ObsConnection {
  private constructor(private readonly socket: OBSWebSocket) {}

  static async open({ host, port, password }: ObsSettings): Promise<ObsConnection> {
    // Loaded only for those who use it.
    const { OBSWebSocket } = await import('obs-websocket-js/json');
    const connection = new ObsConnection(new OBSWebSocket());
    try {
      await inTime(connection.socket.connect(`ws://${host.includes(':') ? `[${host}]` : host}:${port}`, password));
    } catch (error) {
      connection.close();
      throw error;
    }
    return connection;
  }

  get connected(): boolean {
    return this.socket.identified;
  }

  call<Type extends keyof OBSRequestTypes>(type: Type, data?: OBSRequestTypes[Type]): Promise<OBSResponseTypes[Type]> {
    return inTime(this.socket.call(type, data));
  }

  on<Type extends keyof OBSEventTypes | 'ConnectionClosed'>(
    type: Type,
    listener: (data: Type extends keyof OBSEventTypes ? OBSEventTypes[Type] : never) => void,
  ): () => void {
    this.socket.on(type, listener as never);
    return () => void this.socket.off(type, listener as never);
  }

  /** Sends a request, and waits for the event that confirms it. */
  async callUntil<Type extends keyof OBSEventTypes>(
    send: () => Promise<unknown>,
    type: Type,
    confirms: (event: OBSEventTypes[Type]) => boolean = () => true,
  ): Promise<OBSEventTypes[Type]> {
    let stop = (): void => undefined;
    const done = new Promise<OBSEventTypes[Type]>((resolve) => {
      stop = this.on(type, (event) => confirms(event as never) && resolve(event as never));
    });
    try {
      await send();
      return await inTime(done);
    } finally {
      stop();
    }
  }

  close(): void {
    this.socket.disconnect().catch(() => undefined);
  }
}
