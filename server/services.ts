import type { Lifecycle } from '../shared/lifecycle';
import type { Notices } from '../shared/notices';
import type { Clock } from './broadcast/clock';
import type { BroadcastEngine } from './broadcast/engine';
import type { Game } from './lfs/game';
import type { Race } from './race';
import type { Sources } from './sources/api';
import type { Games } from './sources/games/api';
import type { Store } from './store/store';
import type { Api } from './web/api';

export interface Services {
  store: Store;
  notices: Notices;
  lifecycle: Lifecycle;
  /** For a fault of Gantry's own: the broadcast goes on, and the operator is told. */
  report: (error: unknown) => void;
  game: Game;
  sources: Sources;
  games: Games;
  race: Race;
  engine: BroadcastEngine;
  clock: Clock;
}

/** What a feature's api.ts is handed: the commands, channels and routes, and the services that it names. */
export type ApiWith<Name extends keyof Services> = Api & Pick<Services, Name>;
