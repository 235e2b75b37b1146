import type { ReactNode } from 'react';
import { DeskFrame } from '../DeskFrame';
import { DirectorPanel } from '../director/DirectorPanel';
import { Header } from '../header/Header';
import { CameraBuses } from '../mixer/CameraBuses';
import { Transition } from '../mixer/Transition';
import { InstantReplayButton } from '../obs/ObsPanel';
import { RunningOrder } from '../order/RunningOrder';
import './narrow.css';

/** The desk for a dock in OBS or a tablet: no monitors, and controls that a finger can hit. */
export function NarrowDesk(): ReactNode {
  return (
    <DeskFrame className="narrow" header={<Header narrow />}>
      <RunningOrder />
      <div className="buses">
        <Transition />
        <CameraBuses />
        <InstantReplayButton />
      </div>
      <DirectorPanel />
    </DeskFrame>
  );
}
