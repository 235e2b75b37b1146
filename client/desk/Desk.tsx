import type { ReactNode } from 'react';
import { useRelayConnected } from '../common/channels';
import { Header } from './header/Header';
import { Welcome } from './header/Welcome';
import { LowerPanels } from './LowerPanels';
import { CameraBuses } from './mixer/CameraBuses';
import { Monitors } from './monitors/Monitors';
import { RunningOrder } from './order/RunningOrder';
import { PresetBus } from './presets/PresetBus';
import { ReplayBar } from './replay/ReplayBar';
import { SetupDialog } from './setup/SetupDialog';
import { Guard } from './shell/Guard';
import { usePreferences } from './shell/preferences';
import { Toast } from './shell/Toast';

export function Desk(): ReactNode {
  const relay = useRelayConnected();
  const monitors = usePreferences((preferences) => preferences.monitors);
  return (
    <div className={`desk ${relay ? '' : 'stale'} ${monitors ? '' : 'monitors-off'}`}>
      <Header />
      <Welcome />
      <main>
        <RunningOrder />
        <Monitors />
        <div className="buses">
          <CameraBuses />
          <PresetBus />
        </div>
        <LowerPanels />
      </main>
      <Guard name="Replay control">
        <ReplayBar />
      </Guard>
      <SetupDialog />
      <Toast />
    </div>
  );
}
