import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { RateLimit } from '../../shared/rateLimit';
import { badInput } from '../../shared/refusal';
import type { ClientAddress } from './addresses';
import type { Gate } from './gate';
import { MESSAGES_PER_SECOND, ReaderLimit, tooFast } from './limits';

export interface RouteRequest {
  params: Record<string, string | undefined>;
  query: URLSearchParams;
}

/** `fileName` makes it a download. */
export type RouteReply = { json: unknown } | { body: string | Buffer | Readable; type: string; fileName?: string };

type Handler<Request> = (request: Request) => RouteReply | Promise<RouteReply>;

/** A body over the limit is still read to its end, or the sender would see a broken pipe instead of the reason. */
async function readBody(stream: Readable, limitBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= limitBytes) chunks.push(chunk);
  }
  if (size <= limitBytes) return Buffer.concat(chunks);
  throw badInput(`That is too large: the limit is ${Math.floor(limitBytes / 100_000) / 10} MB.`);
}

function send(reply: FastifyReply, answer: RouteReply): FastifyReply {
  // Whatever a user uploaded cannot run script, even when opened in a tab of its own.
  reply.headers({ 'cache-control': 'no-store', 'content-security-policy': "sandbox; default-src 'none'" });
  if ('json' in answer) return reply.type('application/json').send(JSON.stringify(answer.json));
  if (answer.fileName) {
    reply.header('content-disposition', `attachment; filename="${answer.fileName.replace(/[^\w. -]/g, '_')}"`);
  }
  return reply.type(answer.type).send(answer.body);
}

const describe = (request: FastifyRequest): RouteRequest => ({
  params: request.params as RouteRequest['params'],
  query: new URLSearchParams(request.url.split('?')[1]),
});

/** The HTTP routes. A handler refuses by throwing a Refusal. */
export class Routes {
  readonly #readers = new ReaderLimit();
  readonly #rate = new RateLimit(MESSAGES_PER_SECOND);

  constructor(
    private readonly http: FastifyInstance,
    private readonly gate: Gate,
    private readonly addressOf: ClientAddress,
  ) {
    // Bodies are read as bytes whatever type they claim, and only once the sender is admitted.
    http.removeAllContentTypeParsers();
    http.addContentTypeParser('*', (_request, _body, done) => done(null));
  }

  get(path: string, audience: 'public' | 'crew', handler: Handler<RouteRequest>): void {
    this.http.get(path, async (request, reply) => {
      await this.#readers.check(this.addressOf(request.raw));
      if (audience === 'crew') await this.#admit(request);
      return send(reply, await handler(describe(request)));
    });
  }

  /** A route that changes something. It is always for the crew alone. */
  change(
    method: 'POST' | 'PUT',
    path: string,
    limitBytes: number,
    handler: Handler<RouteRequest & { body: Buffer }>,
  ): void {
    this.http.route({
      method,
      url: path,
      handler: async (request, reply) => {
        await this.#admit(request);
        if (!(await this.#rate.allows())) throw tooFast();
        return send(reply, await handler({ ...describe(request), body: await readBody(request.raw, limitBytes) }));
      },
    });
  }

  async #admit(request: FastifyRequest): Promise<void> {
    const given = request.headers.authorization?.replace(/^Bearer +/i, '');
    if (!(await this.gate.admits(given, this.addressOf(request.raw)))) throw this.gate.refusal();
  }
}
