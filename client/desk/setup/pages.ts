import type { ComponentType } from 'react';
import { ChampionshipPage } from '../championship/ChampionshipPage';
import { CrewPage } from '../crew/CrewPage';
import { DoctorPage } from '../doctor/DoctorPage';
import { GamePanelPage } from '../gamePanel/GamePanelPage';
import { GamesPage } from '../games/GamesPage';
import { GraphicsPage } from '../graphics/GraphicsPage';
import { ImagesPage } from '../images/ImagesPage';
import { LanguagePage } from '../language/LanguagePage';
import { LayoutPage } from '../layout/LayoutPage';
import { LookPage } from '../look/LookPage';
import { ObsPage } from '../obs/ObsPage';
import { OverlayPage } from '../overlay/OverlayPage';
import { PresetsPage } from '../presets/PresetsPage';
import { RaceControlPage } from '../raceControl/RaceControlPage';
import { ReadinessPage } from '../readiness/ReadinessPage';
import { RecordingsPage } from '../recordings/RecordingsPage';
import { RelayPage } from '../relay/RelayPage';
import { RosterPage } from '../roster/RosterPage';
import { SourcePage } from '../source/SourcePage';
import { StewardsPage } from '../stewards/StewardsPage';
import { StreamDeckPage } from '../streamDeck/StreamDeckPage';
import { TimingSettingsPage } from '../timingSettings/TimingSettingsPage';
import { TrackPage } from '../track/TrackPage';

/** The set-up pages by heading and title, in the order in which a new user needs them. */
export const SETUP_GROUPS: Record<string, Record<string, ComponentType>> = {
  'Get on air': {
    Game: SourcePage,
    Overlay: OverlayPage,
    OBS: ObsPage,
    'Ready for air': ReadinessPage,
    'Check the game': DoctorPage,
  },
  'The race': {
    Roster: RosterPage,
    'Photos and logos': ImagesPage,
    Track: TrackPage,
    Timing: TimingSettingsPage,
    'Race control': RaceControlPage,
    Season: ChampionshipPage,
    Stewards: StewardsPage,
    'Results and recordings': RecordingsPage,
  },
  'The picture': { Graphics: GraphicsPage, Look: LookPage, Layout: LayoutPage, Language: LanguagePage },
  Controls: { Shots: PresetsPage, 'Stream Deck': StreamDeckPage, 'In-game panel': GamePanelPage },
  'Other PCs': { Crew: CrewPage, 'More games': GamesPage, Relay: RelayPage },
};
