import { PacketType, StateFlags } from 'node-insim/packets';
import { fromWords, toWords } from '../../../shared/camera/words';
import type { Pose } from '../../../shared/camera/pose';
import { VIEWS } from '../../../shared/game/terms';
import { clamp, lerp, modulo, signedDegrees } from '../../../shared/maths';
import { mix } from '../../../shared/vector';
import { UNCHANGED } from '../fields';
import { packet } from './packets/writer';

const { ISS_SHIFTU, ISS_SHIFTU_FOLLOW, ISS_VIEW_OVERRIDE } = StateFlags;
const MODES = ISS_SHIFTU | ISS_SHIFTU_FOLLOW | ISS_VIEW_OVERRIDE;

/** How the real game behaves here is not known, so a test can choose. */
export interface CameraBehaviour {
  minFov: number;
  maxFov: number;
  /** Which way an angle turns when its 16-bit value passes 0. */
  wrap: 'short' | 'long';
}

const DEFAULTS: CameraBehaviour = { minFov: 2, maxFov: 140, wrap: 'short' };
const IN_CAR: Pose = { position: { x: 0, y: 0, z: 0 }, heading: 180, pitch: 0, roll: 0, fov: 70 };

/** The game's camera. It moves by the wall clock, also while the replay is paused. */
export class SimulatedCamera {
  view = VIEWS.indexOf('tv');
  viewPlid = 0;
  /** The state flags that IS_CPP can set. */
  mode = 0;
  readonly #behaviour: CameraBehaviour;
  #move = { from: IN_CAR, to: IN_CAR, startMs: 0, durationMs: 0 };

  constructor(
    private readonly isPlayer: (plid: number) => boolean,
    behaviour: Partial<CameraBehaviour> = {},
  ) {
    this.#behaviour = { ...DEFAULTS, ...behaviour };
  }

  /** Outside free view it is relative to the car. */
  get pose(): Pose {
    const { from, to, startMs, durationMs } = this.#move;
    const elapsedMs = performance.now() - startMs;
    if (elapsedMs >= durationMs) return to;
    const share = elapsedMs / durationMs;
    /** `zero` is the angle at which the value wraps. */
    const turn = (a: number, b: number, zero: number): number => {
      const long = modulo(b - zero, 360) - modulo(a - zero, 360);
      return a + share * (this.#behaviour.wrap === 'short' ? signedDegrees(b - a) : long);
    };
    return {
      position: mix(from.position, to.position, share),
      heading: turn(from.heading, to.heading, 180),
      pitch: -turn(-from.pitch, -to.pitch, 0),
      roll: turn(from.roll, to.roll, 0),
      fov: lerp(from.fov, to.fov, share),
    };
  }

  /** IS_SCC. */
  choose(plid: number, view: number): void {
    if (plid !== UNCHANGED && this.isPlayer(plid)) this.viewPlid = plid;
    if (view < VIEWS.length) this.view = view;
  }

  /** IS_CPP. */
  place(bytes: Buffer): void {
    const X = bytes.readInt32LE(4);
    const Y = bytes.readInt32LE(8);
    const Z = bytes.readInt32LE(12);
    const H = bytes.readUInt16LE(16);
    const P = bytes.readUInt16LE(18);
    const R = bytes.readUInt16LE(20);
    const from = this.pose;
    const fov = clamp(bytes.readFloatLE(24) || from.fov, this.#behaviour.minFov, this.#behaviour.maxFov);
    const mode = bytes.readUInt16LE(30) & MODES;
    const to = mode === 0 ? IN_CAR : fromWords({ X, Y, Z, H, P, R }, fov);
    this.#move = { from, to, startMs: performance.now(), durationMs: mode === this.mode ? bytes.readUInt16LE(28) : 0 };
    this.mode = mode;
    this.choose(bytes.readUInt8(22), bytes.readUInt8(23));
  }

  report(requestId: number): Buffer {
    const { pose } = this;
    const { X, Y, Z, H, P, R } = toWords(pose);
    const out = packet(PacketType.ISP_CPP, 32, requestId).byte(0).int(X, Y, Z).word(H, P, R);
    return out.byte(this.viewPlid, this.view).float(pose.fov).word(0, this.mode).bytes;
  }
}
