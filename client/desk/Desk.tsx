import type { ReactNode } from 'react';
import { DeskFrame } from './DeskFrame';
import { Header } from './header/Header';
import { Welcome } from './header/Welcome';
import { HighlightsPanel } from './highlights/HighlightsPanel';
import { LowerPanels } from './LowerPanels';
import { CameraBuses } from './mixer/CameraBuses';
import { useLargeProgramme } from './monitors/largeProgramme';
import { Monitors } from './monitors/Monitors';
import { RunningOrder } from './order/RunningOrder';
import { PresetBus } from './presets/PresetBus';
import { usePreferences } from './shell/state';

export function Desk(): ReactNode {
  const monitors = usePreferences((preferences) => preferences.monitors);
  const large = useLargeProgramme();
  return (
    <DeskFrame
      className={large ? 'large-programme' : monitors ? '' : 'monitors-off'}
      header={
        <>
          <Header />
          <Welcome />
        </>
      }
    >
      <RunningOrder />
      <Monitors />
      <div className="buses">
        <CameraBuses />
        <PresetBus />
      </div>
      <LowerPanels />
      <HighlightsPanel />
    </DeskFrame>
  );
}
