import type { FrameCar } from '../../shared/carsFrame';
import type { ImageFinder } from '../../shared/graphics/images';
import type { ChannelValue } from '../../shared/protocol';
import type { ChampionshipRow, PointsSettings } from '../../shared/protocol/championship';
import type { Corner } from '../../shared/protocol/corners';
import type { GraphicsState } from '../../shared/protocol/graphics';
import type { Look } from '../../shared/protocol/look';
import type { Session, TimingRow } from '../../shared/protocol/race';
import type { TaggedCars } from '../../shared/protocol/tags';
import type { Outline } from '../common/map/Road';

export type Telemetry = NonNullable<ChannelValue<'telemetry'>>;

/** What every graphic is drawn from. */
export interface GraphicProps {
  state: GraphicsState;
  look: Look;
  session: Session;
  rows: TimingRow[];
  images: ImageFinder;
  championship: { rows: ChampionshipRow[]; counting: boolean; settings: Pick<PointsSettings, 'onAir'> } | undefined;
  reconstruction: ChannelValue<'reconstruction'> | undefined;
  /** It is drawn over the desk's 3D monitor, and not over the game's picture. */
  onMonitor?: boolean;
  /** Sample data in place of the fast channels, which live graphics subscribe to themselves. */
  sample?: { telemetry: Telemetry; outline: Outline; corners: Corner[]; cars: FrameCar[]; tags: TaggedCars };
}

export const carOf = (rows: TimingRow[], id: string | null | undefined): TimingRow | undefined =>
  rows.find((row) => row.id === id);
