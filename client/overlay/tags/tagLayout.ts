import { CANVAS, covered, overlap, type Box } from '../../../shared/graphics/layout';
import { clamp } from '../../../shared/maths';
import type { CarInPicture, TaggedCars } from '../../../shared/protocol/tags';

const MAX_TAGS = 6;
const FADE_MS = 160;
/** A tag that had to leave stays away this long, so that it does not blink. */
const REST_MS = 700;
/** The room round a tag, in pixels, that it needs to stay, and to come in. */
const ROOM = { stay: 3, enter: 12 };
/** In pixels a metre: a car this large has its tag on it, not over it. */
const CLOSE = 60;
/** The strip along the top is left to the demo's mark. */
const AREA: Box = { x: 0, y: 88, width: CANVAS.width, height: CANVAS.height - 88 };

export type Size = Pick<Box, 'width' | 'height'>;

export interface PlacedTag extends Box {
  plid: number;
  opacity: number;
}

const grown = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

/** A tag clears a distant car's roof. As the car grows so does any error, and the tag comes down to stay near it. */
const liftOf = (metre: number): number => clamp((CLOSE - metre) / 2, 0, metre);

const boxOver = ({ x, y, metre }: CarInPicture, { width, height }: Size, heightM: number): Box => ({
  x: x - width / 2,
  y: y - Math.max(liftOf(metre), heightM * metre) - height,
  width,
  height,
});

/** Decides which tags show, frame by frame. A tag is never pushed off its car: where two meet, the later one leaves. */
export class TagLayout {
  /** Whether the tags will change even if the cars stand still. */
  settling = false;
  #tags: PlacedTag[] = [];
  #restsUntilMs = new Map<number, number>();
  #cuts: number | undefined;
  #placedMs = 0;

  /** `sizes` is by PLID, and `obstacles` are the other graphics. */
  place(
    { cars, cuts }: TaggedCars,
    sizes: ReadonlyMap<number, Size>,
    obstacles: readonly Box[],
    nowMs: number,
    heightM = 0,
  ): PlacedTag[] {
    const cut = cuts !== this.#cuts;
    // A picture that cuts takes its tags with it, with no fade.
    const step = cut ? 1 : (this.settling ? nowMs - this.#placedMs : Math.min(nowMs - this.#placedMs, 17)) / FADE_MS;
    const before = cut ? [] : this.#tags;
    for (const [plid, untilMs] of this.#restsUntilMs) if (cut || untilMs <= nowMs) this.#restsUntilMs.delete(plid);

    const placed: PlacedTag[] = [];
    const isFree = (box: Box): boolean => ![...obstacles, ...placed].some((other) => overlap(box, other));
    const fade = (plid: number, box: Box, wanted: boolean): void => {
      const was = before.find((tag) => tag.plid === plid)?.opacity ?? 0;
      const opacity = isFree(box) ? clamp(was + (wanted ? step : -step), 0, 1) : 0;
      if (was > 0 && !wanted) this.#restsUntilMs.set(plid, nowMs + REST_MS);
      if (opacity > 0) placed.push({ ...box, plid, opacity });
    };

    cars.forEach((car, index) => {
      const size = sizes.get(car.plid);
      if (!size) return;
      const box = boxOver(car, size, heightM);
      const room = grown(box, before.some(({ plid }) => plid === car.plid) ? ROOM.stay : ROOM.enter);
      const resting = index > 0 && this.#restsUntilMs.has(car.plid);
      fade(car.plid, box, !resting && placed.length < MAX_TAGS && covered(room, AREA) > 0.999 && isFree(room));
    });
    for (const tag of before)
      if (!cars.some(({ plid }) => plid === tag.plid) || !sizes.has(tag.plid)) fade(tag.plid, tag, false);

    this.#tags = placed;
    this.#cuts = cuts;
    this.#placedMs = nowMs;
    this.settling = this.#restsUntilMs.size > 0 || placed.some(({ opacity }) => opacity < 1);
    return placed;
  }
}
