// What InSim programs put on the game's screen, and what a person at the game can do with it.
import { ButtonFunction, ButtonStyle, PacketType, UserType } from 'node-insim/packets';
import { decodeText, encodeText } from '../text';
import type { Client } from './client';
import { messagePacket } from './packets/chatPackets';
import { packet } from './packets/writer';

const KEPT_LINES = 200;

export interface ShownButton {
  id: number;
  left: number;
  top: number;
  width: number;
  height: number;
  style: number;
  text: string;
  caption: string;
  /** The most characters that can be typed into it; 0 for a plain button. */
  typeIn: number;
  requestId: number;
  owner: Client;
}

export class SimulatedScreen {
  buttons: ShownButton[] = [];
  /** The latest IS_MSL texts, and the latest IS_MST commands. */
  readonly messages: string[] = [];
  readonly commands: string[] = [];

  constructor(private readonly clients: () => Client[]) {}

  note(list: 'messages' | 'commands', text: string): void {
    if (this[list].push(text) > KEPT_LINES) this[list].shift();
  }

  /** IS_BTN. With no width or height it changes only the text of a button that is there. */
  draw(owner: Client, bytes: Buffer): void {
    const [, , requestId = 0, , id = 0, , style = 0, typeIn = 0, left = 0, top = 0, width = 0, height = 0] = bytes;
    const field = bytes.subarray(12);
    const textAt = field[0] === 0 ? field.indexOf(0, 1) + 1 : 0;
    const words = { text: decodeText(field.subarray(textAt)), caption: textAt ? decodeText(field.subarray(1)) : '' };
    const old = this.buttons.find((button) => button.owner === owner && button.id === id);
    if (requestId === 0 || id > 239) return;
    if (width === 0 || height === 0) return void (old && Object.assign(old, words));
    const button = { id, left, top, width, height, style, typeIn: typeIn & 127, requestId, owner, ...words };
    this.buttons = [...this.buttons.filter((other) => other !== old), button].sort((a, b) => a.id - b.id);
  }

  erase(owner: Client, firstId = 0, lastId = 255): void {
    this.buttons = this.buttons.filter((button) => button.owner !== owner || button.id < firstId || button.id > lastId);
  }

  /** A button is named by its id, or by its text. */
  click(which: number | string | RegExp, { right = false } = {}): void {
    const { owner, requestId, id } = this.#clickable(which, false);
    owner.peer.send([packet(PacketType.ISP_BTC, 8, requestId).byte(0, id, 0, right ? 2 : 1).bytes]);
  }

  typeInto(which: number | string | RegExp, text: string): void {
    const { owner, requestId, id, typeIn } = this.#clickable(which, true);
    const out = packet(PacketType.ISP_BTT, 104, requestId).byte(0, id, 0, typeIn, 0);
    owner.peer.send([out.text(encodeText(text.slice(0, typeIn), 95), 96).bytes]);
  }

  /** Clears the buttons, or asks for them if there are none. */
  pressShiftB(): void {
    const owners = new Set(this.buttons.map(({ owner }) => owner));
    const action = owners.size > 0 ? ButtonFunction.BFN_USER_CLEAR : ButtonFunction.BFN_REQUEST;
    this.buttons = [];
    for (const { peer } of owners.size > 0 ? owners : this.clients()) {
      peer.send([packet(PacketType.ISP_BFN, 8).byte(action).bytes]);
    }
  }

  /** Types `/o` and then `text` into the chat. */
  typeO(text: string): void {
    for (const { peer } of this.clients()) peer.send([messagePacket(UserType.MSO_O, text)]);
  }

  #clickable(which: number | string | RegExp, entry: boolean): ShownButton {
    const named = ({ id, text }: ShownButton): boolean =>
      which instanceof RegExp ? which.test(text) : which === id || which === text;
    const button = this.buttons.find(
      (shown) => named(shown) && shown.style & ButtonStyle.ISB_CLICK && shown.typeIn > 0 === entry,
    );
    if (!button) throw new Error(`No button ${String(which)} can be ${entry ? 'typed into' : 'clicked'}.`);
    return button;
  }
}
