import type { ReactNode } from 'react';
import { useServerConnected } from '../common/channels';
import { ErrorBoundary } from '../common/ErrorBoundary';
import { Header } from './header/Header';
import { Welcome } from './header/Welcome';
import { HighlightsPanel } from './highlights/HighlightsPanel';
import { LowerPanels } from './LowerPanels';
import { CameraBuses } from './mixer/CameraBuses';
import { Monitors } from './monitors/Monitors';
import { RunningOrder } from './order/RunningOrder';
import { PresetBus } from './presets/PresetBus';
import { RaceControlBar } from './raceControl/RaceControlBar';
import { ReplayBar } from './replay/ReplayBar';
import { SetupDialog } from './setup/SetupDialog';
import { Toast } from './shell/Dialog';
import { usePreferences } from './shell/state';

export function Desk(): ReactNode {
  const online = useServerConnected();
  const monitors = usePreferences((preferences) => preferences.monitors);
  return (
    <div className={`desk ${online ? '' : 'stale'} ${monitors ? '' : 'monitors-off'}`}>
      <Header />
      <Welcome />
      <ErrorBoundary name="Race control">
        <RaceControlBar />
      </ErrorBoundary>
      <main>
        <RunningOrder />
        <Monitors />
        <div className="buses">
          <CameraBuses />
          <PresetBus />
        </div>
        <LowerPanels />
        <HighlightsPanel />
      </main>
      <ErrorBoundary name="Replay control">
        <ReplayBar />
      </ErrorBoundary>
      <SetupDialog />
      <Toast />
    </div>
  );
}
