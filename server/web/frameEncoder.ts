import { Encoder, PacketType, type Packet } from 'socket.io-parser';

/**
 * socket.io sends bytes after a line of text that names their event. That line is the same for every frame of a
 * stream, so its encoder makes it only once. It takes longer to make than the frame itself.
 */
export class FrameEncoder extends Encoder {
  readonly #lines = new Map<string, unknown>();

  override encode(packet: Packet): unknown[] {
    if (packet.type !== PacketType.EVENT || packet.id !== undefined || packet.nsp !== '/') return super.encode(packet);
    const data = packet.data as [event: string, ...payload: unknown[]];
    if (data.length !== 2 || !(data[1] instanceof Uint8Array)) return super.encode(packet);
    const event = data[0];
    if (!this.#lines.has(event)) this.#lines.set(event, super.encode(packet)[0]);
    return [this.#lines.get(event), data[1]];
  }
}
