import type { FrameCar } from '../../../shared/carsFrame';
import { clearedPen } from '../canvas';
import type { Point } from './projection';

/** How a car is drawn. A colour may be the name of a CSS variable, such as `--accent`. */
export interface Dot {
  plid: number;
  radius: number;
  fill: string;
  edge: string;
  square?: boolean;
  label?: { text: string; colour: string; size: number };
}

interface Shown {
  dot: Dot;
  picture: HTMLCanvasElement;
  at: Point | undefined;
}

const EDGE = 1.5;
/** How many radii from a dot a click still picks it. */
const REACH = 3;
/** Pictures of dots that are no longer in use are dropped once there are this many. */
const MOST_PICTURES = 400;

/** The cars of a map. Each look is drawn once and then copied, which costs far less than curves and text in every frame. */
export class DotCanvas {
  readonly #pictures = new Map<string, HTMLCanvasElement>();
  #dots: readonly Dot[] = [];
  #shown: Shown[] | undefined;
  /** As last painted, which is what the user aims at. */
  #painted: readonly Shown[] = [];
  #size: { width: number; height: number; density: number } | undefined;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  /** Later dots lie on top. */
  setDots(dots: readonly Dot[]): void {
    this.#dots = dots;
    this.#shown = undefined;
  }

  /** Call when the canvas's size, scale, font or colours may have changed. */
  restyle(): void {
    this.#pictures.clear();
    this.#size = this.#shown = undefined;
  }

  paint(cars: readonly FrameCar[], project: (point: Point) => Point): void {
    const { width, height, density } = (this.#size ??= this.#measure());
    if (!(width > 0 && height > 0 && density > 0)) return;
    this.#shown ??= this.#dots.map((dot) => ({ dot, picture: this.#pictureOf(dot, density), at: undefined }));
    this.#painted = this.#shown;
    const byPlid: FrameCar[] = [];
    for (const car of cars) byPlid[car.plid] = car;
    const pen = clearedPen(this.canvas, width, height, density);
    for (const shown of this.#shown) {
      const car = byPlid[shown.dot.plid];
      shown.at = car && project(car);
      const side = shown.picture.width / density;
      if (shown.at) pen.drawImage(shown.picture, shown.at.x - side / 2, shown.at.y - side / 2, side, side);
    }
  }

  plidAt({ x, y }: Point): number | undefined {
    const dots = this.#painted.flatMap(({ dot, at }) => (at ? [{ ...dot, away: Math.hypot(at.x - x, at.y - y) }] : []));
    const onTop = dots.findLast(({ away, radius }) => away <= radius);
    return (onTop ?? dots.filter(({ away, radius }) => away <= REACH * radius).sort((a, b) => a.away - b.away)[0])
      ?.plid;
  }

  #measure(): { width: number; height: number; density: number } {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    // The overlay is scaled by a transform.
    return { width, height, density: (devicePixelRatio * this.canvas.getBoundingClientRect().width) / width };
  }

  #pictureOf({ radius, fill, edge, square, label }: Dot, density: number): HTMLCanvasElement {
    const key = [radius, fill, edge, square, label?.text, label?.colour, label?.size].join();
    const known = this.#pictures.get(key);
    if (known) return known;
    if (this.#pictures.size >= MOST_PICTURES) this.#pictures.clear();

    const style = getComputedStyle(this.canvas);
    const colourOf = (colour: string): string => (colour.startsWith('--') ? style.getPropertyValue(colour) : colour);
    const picture = document.createElement('canvas');
    const side = Math.ceil(2 * (radius + EDGE) * density) / density;
    const pen = clearedPen(picture, side, side, density);
    pen.translate(side / 2, side / 2);
    if (square) pen.rect(-radius, -radius, 2 * radius, 2 * radius);
    else pen.arc(0, 0, radius, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: colourOf(fill), strokeStyle: colourOf(edge), lineWidth: EDGE });
    pen.fill();
    pen.stroke();
    if (label) {
      Object.assign(pen, {
        font: `600 ${label.size}px ${style.fontFamily}`,
        fillStyle: colourOf(label.colour),
        textAlign: 'center',
      });
      pen.fillText(label.text, 0, 0.35 * label.size, 2 * radius - 2);
    }
    this.#pictures.set(key, picture);
    return picture;
  }
}
