import type { View } from '../../../shared/game/terms';
import type { Shot } from '../../../shared/protocol/camera';
import type { Story, StoryKind } from './story';

export type Angle = 'track' | 'helicopter' | View;

/** Each kind of story goes round its list. Only the attacker rides on board, since only they see the other car. */
const ANGLES: Record<StoryKind, readonly [Angle, ...Angle[]]> = {
  start: ['helicopter', 'track', 'track', 'track'],
  attack: ['track', 'cockpit', 'track', 'helicopter', 'track', 'follow'],
  defence: ['track', 'helicopter', 'track'],
  incident: ['track'],
  // The trackside cameras are placed for the circuit, and the pit wall can be in their way.
  pit: ['tv', 'follow'],
  flyingLap: ['track', 'cockpit', 'track', 'follow'],
  finish: ['track'],
  portrait: ['track', 'cockpit', 'track', 'helicopter', 'follow'],
};

/** A new subject is established from outside, on the first of the list. */
export const angleFor = ({ kind }: Story, turn: number): Angle => ANGLES[kind][turn % ANGLES[kind].length] ?? 'track';

export const suits = (angle: Angle, { kind }: Story): boolean => angle === 'track' || ANGLES[kind].includes(angle);

export function shotOf({ row: { plid }, other }: Story, angle: Angle): Shot {
  if (angle !== 'track' && angle !== 'helicopter') return { kind: 'view', plid, view: angle };
  return other ? { kind: angle, plid, withPlid: other.plid } : { kind: angle, plid };
}
