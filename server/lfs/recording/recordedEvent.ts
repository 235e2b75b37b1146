import { PacketType } from 'node-insim/packets';
import type { GameEvent } from '../../../shared/game/events';
import { startsSet } from '../readPositions';
import { byteIs, MARKER, marker, mayRecord } from './format';

/** An event with the records it came from: one packet as a rule, and several for a set of positions. */
export interface RecordedEvent {
  event: GameEvent;
  records: Buffer[];
}

export const LOST: RecordedEvent = { event: { type: 'disconnected' }, records: [marker(MARKER.lost)] };

const MAX_PACKETS_IN_SET = 255;
const { ISP_MCI } = PacketType;

/** Joins each packet that may be recorded to the event that follows it. */
export class EventMatcher {
  #packet: Buffer | undefined;
  #set: Buffer[] = [];

  packet(packet: Buffer): void {
    const isPositions = byteIs(packet, 1, ISP_MCI);
    this.#packet = isPositions || mayRecord(packet) ? packet : undefined;
    if (!isPositions) return;
    if (startsSet(packet)) this.#set = [];
    if (this.#set.length < MAX_PACKETS_IN_SET) this.#set.push(packet);
  }

  event(event: GameEvent): RecordedEvent | undefined {
    const packet = this.#packet;
    this.#packet = undefined;
    if (event.type === 'disconnected') return LOST;
    if (!packet || event.type === 'gauges' || event.type === 'motion' || event.type === 'sourceChanged')
      return undefined;
    if (event.type === 'connected') return { event, records: [marker(MARKER.opened, event.intervalMs), packet] };
    return { event, records: event.type === 'positions' ? this.#set.splice(0) : [packet] };
  }
}
