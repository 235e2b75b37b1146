import type { ComponentType } from 'react';
import type { Graphic } from '../../shared/graphics/catalogue';
import { BannerStrap } from './banner/BannerStrap';
import { BattleBox } from './battle/BattleBox';
import { ChaseChart } from './chase/ChaseChart';
import { LapComparison } from './comparison/LapComparison';
import { Countdown } from './countdown/Countdown';
import { DriverCard } from './driver/DriverCard';
import { Championship } from './fullScreen/Championship';
import { Podium } from './fullScreen/Podium';
import { Results } from './fullScreen/Results';
import { StartingGrid } from './fullScreen/StartingGrid';
import { LeagueLogo, Sponsors } from './logos/Logos';
import { LowerThird } from './lowerThird/LowerThird';
import { MapGraphic } from './map/MapGraphic';
import { PitTimer } from './pit/PitTimer';
import { QualifyingLap } from './qualifying/QualifyingLap';
import { Reconstruction } from './reconstruction/Reconstruction';
import { ReplayBadge } from './replay/ReplayBadge';
import type { GraphicProps } from './graphicProps';
import { SessionBar } from './session/SessionBar';
import { NameTags } from './tags/NameTags';
import { Gauges } from './telemetry/Gauges';
import { Ticker } from './ticker/Ticker';
import { Tower } from './tower/Tower';

export const COMPONENTS: Record<Graphic, ComponentType<GraphicProps>> = {
  tower: Tower,
  session: SessionBar,
  driver: DriverCard,
  telemetry: Gauges,
  battle: BattleBox,
  qualifying: QualifyingLap,
  pit: PitTimer,
  comparison: LapComparison,
  chase: ChaseChart,
  map: MapGraphic,
  tags: NameTags,
  ticker: Ticker,
  banner: BannerStrap,
  replay: ReplayBadge,
  reconstruction: Reconstruction,
  grid: StartingGrid,
  results: Results,
  podium: Podium,
  championship: Championship,
  'lower-third': LowerThird,
  countdown: Countdown,
  logo: LeagueLogo,
  sponsors: Sponsors,
};
