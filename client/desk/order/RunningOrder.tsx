import { useState, type ReactNode } from 'react';
import { carWithPlid } from '../../../shared/mixer/cars';
import { useChannel, useChannelPart } from '../../common/channels';
import { ActionButton, Key, useActions } from '../keys';
import { pickAction, type PickSpec } from '../mixer/buses';
import { useTally } from '../mixer/tally';
import { CarActions } from '../raceControl/CarActions';
import { Panel } from '../shell/Panel';
import { DriverNotes } from './DriverNotes';
import { Finder } from './Finder';
import { Officials } from './Officials';
import { OrderRow, type Mark } from './OrderRow';
import './order.css';

const STEPS: PickSpec[] = [
  { id: 'ahead', what: 'the car ahead', key: 'ArrowUp', pick: () => ({ step: -1 }) },
  { id: 'behind', what: 'the car behind', key: 'ArrowDown', pick: () => ({ step: 1 }) },
];
const ACTIONS = STEPS.flatMap((spec) => [
  { ...pickAction('preview', spec), repeats: true },
  pickAction('programme', spec),
]);

function Rows(): ReactNode {
  const rows = useChannel('timing') ?? [];
  const race = useChannelPart('session', ({ kind }) => kind === 'race') ?? true;
  const showClass = useChannelPart('session', ({ classes }) => classes.length > 1) ?? false;
  const connected = useChannelPart('link', ({ status }) => status === 'connected');
  const director = useChannel('director');
  const tally = useTally();
  const markOf = (plid: number): Mark | undefined => {
    if (director?.lockedPlid === plid) return 'locked';
    if (director?.favouredPlids.includes(plid)) return 'favoured';
    return director?.ignoredPlids.includes(plid) ? 'ignored' : undefined;
  };
  if (rows.length === 0) {
    const advice = connected ? 'Join a server or start a replay in LFS.' : 'They appear once the game is connected.';
    return <p className="empty">No cars yet. {advice}</p>;
  }
  const onAir = carWithPlid(rows, tally.programme);
  const inPreview = carWithPlid(rows, tally.preview);
  return (
    <ol className="panel-list" tabIndex={-1}>
      {rows.map((row) => (
        <OrderRow
          key={row.id}
          row={row}
          race={race}
          showClass={showClass}
          onAir={row === onAir}
          inPreview={row === inPreview}
          mark={markOf(row.plid)}
        />
      ))}
    </ol>
  );
}

export function RunningOrder(): ReactNode {
  useActions(ACTIONS);
  const [finding, setFinding] = useState(false);
  const find = { id: 'preview.find', label: 'Find a car by place, number or name', group: 'Preview', key: 'Slash' };
  const tools = (
    <>
      <Key action="preview.ahead" />
      <Key action="preview.behind" />
      <ActionButton action={{ ...find, run: () => setFinding(true) }}>Find</ActionButton>
    </>
  );
  return (
    <Panel title="Running order" className="order" tools={tools}>
      <Rows />
      <Officials />
      <DriverNotes />
      <CarActions />
      {finding && <Finder onClose={() => setFinding(false)} />}
    </Panel>
  );
}
