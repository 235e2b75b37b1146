import type { AddressInfo } from 'node:net';
import Fastify from 'fastify';
import { COMMANDS } from '../../shared/protocol';
import type { CommandListing } from '../../shared/protocol/define';
import { badInput } from '../../shared/refusal';
import { clientAddressBehind } from './addresses';
import { Channels } from './channels';
import { Commands } from './commands';
import { describeFailure } from './faultReporter';
import { Gate } from './gate';
import { MAX_COMMAND_BYTES } from './limits';
import { foreignRequest, type Identity } from './origin';
import { servePages } from './pages';
import { Routes } from './routes';
import { serveSockets, type Sockets } from './sockets';

interface WebOptions extends Identity {
  /** With one, every change needs it. */
  token: string | undefined;
  /** For an edge: only the overlay and the timing page, and no changes by anyone. */
  viewersOnly?: boolean;
  trustedProxies?: string[];
  pagesFolder: string;
  report: (error: unknown) => void;
}

const listCommands = (): CommandListing[] =>
  Object.entries(COMMANDS).map(([name, { summary, example }]) => ({ name, summary, example }));

function parseJson(body: Buffer): unknown {
  try {
    return body.length > 0 ? JSON.parse(body.toString()) : {};
  } catch {
    throw badInput('The body is not valid JSON.');
  }
}

/** HTTP and socket.io on one port. Add the routes first, then listen. */
export class WebServer {
  readonly commands = new Commands();
  readonly channels = new Channels();
  readonly routes: Routes;
  readonly sockets: Sockets;
  readonly #http = Fastify({
    forceCloseConnections: true,
    requestTimeout: 120_000,
    routerOptions: { maxParamLength: 1000 },
  });

  constructor(private readonly options: WebOptions) {
    const { commands, channels } = this;
    const { report, viewersOnly = false } = options;
    const gate = new Gate(options.token, viewersOnly);
    const addressOf = clientAddressBehind(options.trustedProxies ?? []);

    this.#http.addHook('onRequest', (request, reply, done) => {
      reply.raw.setHeader('x-content-type-options', 'nosniff');
      done(foreignRequest(request.headers, options));
    });
    this.#http.setErrorHandler((thrown, _request, reply) => {
      const { status, error } = describeFailure(thrown, report);
      return reply.code(status).send({ error });
    });
    servePages(this.#http, options.pagesFolder, viewersOnly);

    this.routes = new Routes(this.#http, gate, addressOf);
    if (!viewersOnly) this.routes.get('/api/commands', 'public', () => ({ json: listCommands() }));
    this.routes.change('POST', '/api/commands/:name', MAX_COMMAND_BYTES, async ({ params, body }) => ({
      json: (await commands.runUnchecked(params.name ?? '', parseJson(body))) ?? {},
    }));
    this.sockets = serveSockets(this.#http.server, {
      identity: options,
      gate,
      addressOf,
      commands,
      channels,
      report,
    });
  }

  /** Resolves to the port, which matters when 0 was asked for. */
  async listen(port: number): Promise<number> {
    await this.#http.listen({ host: this.options.host, port });
    return (this.#http.server.address() as AddressInfo).port;
  }

  async close(): Promise<void> {
    this.sockets.close();
    await this.#http.close();
  }
}
