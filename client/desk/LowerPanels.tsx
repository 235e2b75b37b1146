import { useSyncExternalStore, type ReactNode } from 'react';
import { DirectorPanel } from './director/DirectorPanel';
import { Battles } from './feeds/Battles';
import { EventLog } from './feeds/EventLog';
import { Missed } from './feeds/Missed';
import { AnglesPanel, useHasAngles } from './games/AnglesPanel';
import { GraphicsPanel } from './graphics/GraphicsPanel';
import { LiveMap } from './map/LiveMap';
import { ObsPanel } from './obs/ObsPanel';
import { Panel } from './shell/Panel';
import { Tabs, type Tab } from './shell/Tabs';

const FEEDS = (
  <div className="feeds">
    <Battles />
    <EventLog />
  </div>
);

const panelTab = (title: string, panel: ReactNode): Tab => ({
  title,
  content: (
    <Panel title={title} className="headless">
      {panel}
    </Panel>
  ),
});

const TABS = [panelTab('Graphics', <GraphicsPanel />), panelTab('OBS', <ObsPanel />), panelTab('Missed', <Missed />)];
const ANGLES = panelTab('Angles', <AnglesPanel />);

// The same query as in desk.css.
const largeScreen = matchMedia('(min-width: 1800px) and (min-height: 880px)');

function watchScreen(changed: () => void): () => void {
  largeScreen.addEventListener('change', changed);
  return () => largeScreen.removeEventListener('change', changed);
}

/** On a large screen the battles and events come out from behind their tab. */
export function LowerPanels(): ReactNode {
  const large = useSyncExternalStore(watchScreen, () => largeScreen.matches);
  const tabs = useHasAngles() ? [...TABS, ANGLES] : TABS;
  return (
    <div className="lower">
      <DirectorPanel />
      <LiveMap />
      {large && FEEDS}
      <Tabs tabs={large ? tabs : [{ title: 'Race', content: FEEDS }, ...tabs]} />
    </div>
  );
}
