import { z } from 'zod';

export interface CommandSpec<Body extends z.ZodType = z.ZodType, Result extends z.ZodType = z.ZodType> {
  /** One sentence for the manual and the desk's list of requests. */
  summary: string;
  body: Body;
  example: z.input<Body>;
  /** What it answers with, if anything. */
  result?: Result;
}

export interface ChannelSpec<Value extends z.ZodType = z.ZodType> {
  summary: string;
  value: Value;
  /** A state is sent on subscribing and then when it changes. A stream is sent as it happens, and has no past. */
  kind: 'state' | 'stream';
  /** `public` is for overlays and viewers. `crew` needs the token, where one is set. */
  audience: 'public' | 'crew';
  /** The least time between two updates of a state. */
  everyMs?: number;
}

export const command = <Body extends z.ZodType, Result extends z.ZodType = z.ZodVoid>(
  spec: CommandSpec<Body, Result>,
): CommandSpec<Body, Result> => spec;

export const noBody = z.object({});

/** A command that takes nothing. */
export const bareCommand = <Result extends z.ZodType = z.ZodVoid>(
  summary: string,
  result?: Result,
): CommandSpec<typeof noBody, Result> => ({ summary, body: noBody, example: {}, result });

/** Unless it says otherwise, a channel is a state, and for the crew alone. */
export const channel = <Value extends z.ZodType>(
  spec: Partial<ChannelSpec<Value>> & { summary: string; value: Value },
): ChannelSpec<Value> => ({ kind: 'state', audience: 'crew', ...spec });

export const plid = z.int().min(1).max(254);

/** A name that the user gives to something. */
export const label = z.string().trim().min(1).max(100);

/** One entry of `GET /api/commands`. */
export interface CommandListing {
  name: string;
  summary: string;
  example: unknown;
}
