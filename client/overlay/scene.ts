import type { FrameCar } from '../../shared/carsFrame';
import type { ChannelValue } from '../../shared/protocol';
import type { GraphicsState } from '../../shared/protocol/graphics';
import type { Look } from '../../shared/protocol/look';
import type { Session, TimingRow } from '../../shared/protocol/race';
import type { Point } from '../common/mapProjection';

export type Telemetry = NonNullable<ChannelValue<'telemetry'>>;

export interface Outline {
  nodes: Point[];
  closed: boolean;
  finishNode: number;
}

/** What every graphic is drawn from. */
export interface Scene {
  state: GraphicsState;
  look: Look;
  session: Session;
  rows: TimingRow[];
  championship: ChannelValue<'championship'> | undefined;
  /** Stands in for the fast channels, which the graphics that need them read for themselves. */
  sample?: { telemetry: Telemetry; outline: Outline; cars: FrameCar[] };
}

export const carOf = ({ rows }: Pick<Scene, 'rows'>, id: string | null | undefined): TimingRow | undefined =>
  rows.find((row) => row.id === id);
