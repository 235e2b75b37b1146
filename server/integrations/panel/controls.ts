import type { ControlState } from '../../../shared/game/terms';
import type { ChannelName, ChannelValue, CommandInput, CommandName } from '../../../shared/protocol';
import type { CameraChoice } from '../../../shared/protocol/mixer';

/** The panel's way to the rest of Gantry: the same channels and commands as the desk. */
export interface Controls {
  read<Name extends ChannelName>(name: Name): ChannelValue<Name>;
  watch<Name extends ChannelName>(name: Name, watcher: (value: ChannelValue<Name>) => void): () => void;
  /** Never rejects: a refusal is shown as a message in the game. Resolves to whether it worked. */
  run<Name extends CommandName>(name: Name, body: CommandInput<Name>): Promise<boolean>;
  say(text: string): void;
}

/** By the word on its button and in its chat command. */
export const CAMERAS = new Map<string, CameraChoice>([
  ['track', { kind: 'track' }],
  ['heli', { kind: 'helicopter' }],
  ['tv', { kind: 'view', view: 'tv' }],
  ['cockpit', { kind: 'view', view: 'cockpit' }],
  ['chase', { kind: 'view', view: 'follow' }],
]);

/** By the word on its button and after `/o flag`. */
export const STATES = new Map<string, ControlState>([
  ['Green', 'green'],
  ['Formation', 'formation'],
  ['SC', 'safetyCar'],
  ['VSC', 'virtualSafetyCar'],
  ['Red', 'redFlag'],
]);

/** Bare digits are a car's number here; on the desk they could also be a place. */
export const carQuery = (typed: string): string => typed.trim().replace(/^\d+$/, '#$&');
