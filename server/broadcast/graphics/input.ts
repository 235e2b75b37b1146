import type { Arrangement } from '../../../shared/graphics/layout';
import type { Chase, Rejoin } from '../../../shared/protocol/forecasts';
import type { Battle, CarHistory, Session, TimingRow } from '../../../shared/protocol/race';
import type { TagSettings } from '../../../shared/protocol/tags';

/** Everything that the graphics are decided from, at one instant. */
export interface GraphicsInput {
  session: Session;
  rows: TimingRow[];
  battles: Battle[];
  history: () => CarHistory[];
  forecasts: { chases(): Chase[]; rejoins(): Rejoin[] };
  /** The car on air, and a second one that the shot keeps in the picture. */
  subject: TimingRow | undefined;
  partner: TimingRow | undefined;
  onBoard: boolean;
  /** Gantry has the camera, and so knows its pose. */
  filmed: boolean;
  tags: TagSettings;
  replaying: boolean;
  /** Who put on the reconstruction, if one is playing. */
  reconstructionBy?: 'operator' | 'auto' | undefined;
  /** Without the game its clock stands still, so nothing timed by it may be left on air. */
  connected: boolean;
  arrangement: Arrangement;
  has: { logo: boolean; sponsors: boolean; trackLine: boolean; championshipRows: number };
  /** Only for what the operator times: captions and pages must also run while there is no game. */
  wallMs: number;
}

export const rowOf = (rows: TimingRow[], id: string | undefined): TimingRow | undefined =>
  rows.find((row) => row.id === id);
