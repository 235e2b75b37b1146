import { gunzipSync } from 'node:zlib';
import { applyPatch } from '../../../shared/patch';
import { Signal } from '../../../shared/signal';
import type { Message, PublicState } from './messages';

/** The broadcast's public state, rebuilt from its messages. After a gap it stands still until a whole state comes. */
export class Replica {
  readonly changed = new Signal<string[]>();
  state: PublicState = {};
  #expected: { run: string; serial: number } | undefined;

  /** `missed` is the first message after a gap; `ignored` ones are another run's, or come while waiting. */
  apply(message: Message): 'applied' | 'missed' | 'ignored' {
    const { run, serial } = message;
    const follows = this.#expected?.run === run && this.#expected.serial === serial;
    if (!follows && message.kind !== 'whole') {
      if (this.#expected?.run !== run || serial < this.#expected.serial) return 'ignored';
      this.#expected = undefined;
      return 'missed';
    }
    if (message.kind === 'patch') {
      const { topic, patch } = message;
      this.state = { ...this.state, [topic]: applyPatch(this.state[topic], patch) };
      this.changed.emit([topic]);
    } else if (message.kind === 'whole' && !follows) {
      if (this.#expected?.run === run && serial < this.#expected.serial) return 'ignored';
      this.state = JSON.parse(gunzipSync(Buffer.from(message.packed, 'base64')).toString()) as PublicState;
      this.changed.emit(Object.keys(this.state));
    }
    this.#expected = { run, serial: serial + 1 };
    return 'applied';
  }
}
