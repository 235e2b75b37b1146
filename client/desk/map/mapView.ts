import { carColour } from '../../../shared/carColour';
import type { FrameCar } from '../../../shared/carsFrame';
import { carWithPlid, withOfficials } from '../../../shared/mixer/cars';
import type { TrackLine } from '../../../shared/track/line';
import { clearedPen } from '../../common/canvas';
import { readChannel } from '../../common/channels';
import { fit, NO_BOUNDS, widen, type Point } from '../../common/mapProjection';
import { officialCode } from '../../common/words';
import { DOT_RADIUS, paintDots, paintRoad, type Dot } from './paint';

/** The dots move a pixel or two between pictures at this rate, and the game needs the processor more. */
const PAINT_MS = 50;
const REACH = 3 * DOT_RADIUS;

/** The map's canvas. Until the track's line is known, it frames wherever cars have been. */
export class MapView {
  #line: TrackLine | null = null;
  #bounds = NO_BOUNDS;
  #cars: readonly FrameCar[] = [];
  #dots: Dot[] = [];
  #timer: number | undefined;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  setLine(line: TrackLine | null): void {
    this.#line = line;
    this.#bounds = widen(NO_BOUNDS, line?.nodes ?? []);
    this.repaint();
  }

  setCars(cars: readonly FrameCar[]): void {
    this.#cars = cars;
    if (!this.#line) this.#bounds = widen(this.#bounds, cars);
    this.repaint();
  }

  readonly repaint = (): void => {
    if (this.#timer === undefined) this.#timer = window.setTimeout(() => this.#paint(), PAINT_MS);
  };

  plidAt({ x, y }: Point): number | undefined {
    const away = (dot: Dot): number => Math.hypot(dot.x - x, dot.y - y);
    const onTop = this.#dots.findLast((dot) => away(dot) <= DOT_RADIUS);
    return (onTop ?? this.#dots.filter((dot) => away(dot) <= REACH).sort((a, b) => away(a) - away(b))[0])?.plid;
  }

  #paint(): void {
    this.#timer = undefined;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const pen = clearedPen(this.canvas, width, height);

    const project = fit(this.#bounds, width, height, 2 * DOT_RADIUS);
    const rows = withOfficials(readChannel('timing'), readChannel('officials'));
    const onAir = readChannel('programme')?.shot?.plid;
    const inPreview = readChannel('mixer')?.preview.plid;
    const layer = ({ tally, position }: Dot): number => (tally ? 0 : -position);
    this.#dots = this.#cars
      .flatMap((car): Dot[] => {
        const row = carWithPlid(rows, car.plid);
        if (!row) return [];
        const tally = car.plid === onAir ? 'programme' : car.plid === inPreview ? 'preview' : undefined;
        return [
          {
            ...project(car),
            plid: car.plid,
            position: row.position,
            label: String(row.position || officialCode(row)),
            colour: carColour(row),
            tally,
          },
        ];
      })
      .sort((a, b) => layer(a) - layer(b));
    if (this.#line) paintRoad(pen, this.#line, project);
    paintDots(pen, this.#dots);
  }
}
