import type { ReactNode } from 'react';
import { useRelayConnected } from '../common/channels';
import { DirectorPanel } from './director/DirectorPanel';
import { Battles } from './feeds/Battles';
import { EventLog } from './feeds/EventLog';
import { Header } from './header/Header';
import { Welcome } from './header/Welcome';
import { LiveMap } from './map/LiveMap';
import { CameraBuses } from './mixer/CameraBus';
import { Monitors } from './monitors/Monitors';
import { RunningOrder } from './order/RunningOrder';
import { PresetBus } from './presets/PresetBus';
import { ReplayBar } from './replay/ReplayBar';
import { Guard } from './shell/Guard';
import { usePreferences } from './shell/preferences';
import { SetupDialog } from './shell/SetupDialog';
import { Tabs, type Tab } from './shell/Tabs';
import { Toast } from './shell/Toast';

const TABS: Tab[] = [
  {
    title: 'Race',
    content: (
      <>
        <Battles />
        <EventLog />
      </>
    ),
  },
];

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
        <div className="lower">
          <DirectorPanel />
          <LiveMap />
          <Tabs tabs={TABS} />
        </div>
      </main>
      <Guard name="Replay control">
        <ReplayBar />
      </Guard>
      <SetupDialog />
      <Toast />
    </div>
  );
}
