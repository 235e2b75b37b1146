import type { ReactNode } from 'react';
import { useServerConnected } from '../../common/channels';
import { ErrorBoundary } from '../../common/ErrorBoundary';
import { DirectorPanel } from '../director/DirectorPanel';
import { Header } from '../header/Header';
import { CameraBuses } from '../mixer/CameraBuses';
import { Transition } from '../mixer/Transition';
import { InstantReplayButton } from '../obs/ObsPanel';
import { RunningOrder } from '../order/RunningOrder';
import { RaceControlBar } from '../raceControl/RaceControlBar';
import { ReplayBar } from '../replay/ReplayBar';
import { SetupDialog } from '../setup/SetupDialog';
import { Toast } from '../shell/Dialog';
import './narrow.css';

/** The desk for a dock in OBS or a tablet: no monitors, and controls that a finger can hit. */
export function NarrowDesk(): ReactNode {
  const online = useServerConnected();
  return (
    <div className={`desk narrow ${online ? '' : 'stale'}`}>
      <Header narrow />
      <ErrorBoundary name="Race control">
        <RaceControlBar />
      </ErrorBoundary>
      <main>
        <RunningOrder />
        <div className="buses">
          <Transition />
          <CameraBuses />
          <InstantReplayButton />
        </div>
        <DirectorPanel />
      </main>
      <ErrorBoundary name="Replay control">
        <ReplayBar />
      </ErrorBoundary>
      <SetupDialog />
      <Toast />
    </div>
  );
}
