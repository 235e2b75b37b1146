import { createContext, use, useEffect, useState, type ReactNode } from 'react';
import { formatClock, formatTime } from '../../../shared/format';
import { ENGLISH } from '../../../shared/language/catalogue';
import type { ChannelName, ChannelValue } from '../../../shared/protocol';
import { DIRECTOR_MODES } from '../../../shared/protocol/director';
import type { TimingRow } from '../../../shared/protocol/race';
import { CAMERAS, carQuery, STATES, type Controls } from './controls';
import { Button, COLOUR, Grid, Stack, TextEntry, Toggle } from './renderer/components';

const WIDTH = 35;
const capital = (word: string): string => (word === 'tv' ? 'TV' : word.charAt(0).toUpperCase() + word.slice(1));

export const ControlsContext = createContext<Controls | undefined>(undefined);

function useControls(): Controls {
  const controls = use(ControlsContext);
  if (!controls) throw new Error('The panel was rendered without its controls.');
  return controls;
}

function useChannel<Name extends ChannelName>(name: Name): ChannelValue<Name> {
  const controls = useControls();
  const [value, setValue] = useState(() => controls.read(name));
  useEffect(() => controls.watch(name, setValue), [controls, name]);
  return value;
}

function Cameras(): ReactNode {
  const controls = useControls();
  const { shot } = useChannel('programme');
  const inUse = shot?.kind === 'view' ? shot.view : shot?.kind;
  return (
    <Stack>
      <Stack direction="across">
        {[...CAMERAS].map(([name, camera]) => (
          <Toggle
            key={name}
            width={WIDTH / CAMERAS.size}
            text={capital(name)}
            on={inUse === (camera.kind === 'view' ? camera.view : camera.kind)}
            onToggle={() => void controls.run('mixer.cut', { camera })}
          />
        ))}
      </Stack>
      <TextEntry
        width={WIDTH}
        colour={COLOUR.white}
        text="Type a car number"
        caption="Cut to a number, a place such as p3, or a name"
        maxLength={40}
        onType={(typed) => typed.trim() && void controls.run('mixer.cut', { find: carQuery(typed) })}
      />
    </Stack>
  );
}

function Director(): ReactNode {
  const controls = useControls();
  const { mode: chosen, suggestions } = useChannel('director');
  const [best] = suggestions;
  return (
    <Stack>
      <Stack direction="across">
        {DIRECTOR_MODES.map((mode) => (
          <Toggle
            key={mode}
            width={mode === 'assisted' ? 13 : 11}
            text={capital(mode)}
            on={mode === chosen}
            onToggle={() => void controls.run('director.mode', { mode })}
          />
        ))}
      </Stack>
      <Button
        width={WIDTH}
        colour={best && COLOUR.yellow}
        text={best ? `${best.name}: ${best.reason}` : 'No suggestion'}
        onClick={best && (() => void controls.run('director.suggestion', { rank: 1, plid: best.plid }))}
      />
    </Stack>
  );
}

function RaceState(): ReactNode {
  const controls = useControls();
  const { control } = useChannel('session');
  return (
    <Stack direction="across">
      {[...STATES].map(([name, state]) => (
        <Toggle
          key={state}
          width={state === 'formation' ? 11 : 6}
          text={name}
          on={state === control}
          onToggle={() => void controls.run('control.set', { state })}
        />
      ))}
    </Stack>
  );
}

function Transport(): ReactNode {
  const controls = useControls();
  const { reason, paused, speed, timeMs } = useChannel('replay');
  if (reason !== null) return null;
  const skip = (seconds: number) => () => controls.run('replay.skip', { byMs: seconds * 1000 });
  const keys: [string, () => Promise<boolean>][] = [
    ['-30', skip(-30)],
    ['-5', skip(-5)],
    [paused ? 'Play' : 'Pause', () => controls.run('replay.pause', {})],
    ['+5', skip(5)],
    ['+30', skip(30)],
    ['Slower', () => controls.run('replay.slower', {})],
    ['Faster', () => controls.run('replay.faster', {})],
    ['Event', () => controls.run('replay.event', {})],
    ['Return', () => controls.run('replay.return', {})],
  ];
  return (
    <Grid columns={5}>
      {keys.map(([text, run], index) => (
        <Button key={index} width={7} colour={COLOUR.white} text={text} onClick={() => void run()} />
      ))}
      <Button width={7} text={speed === 1 ? formatClock(timeMs) : `${speed}x`} />
    </Grid>
  );
}

const PAGE_ROWS = 24;

function figure(row: TimingRow, racing: boolean): string {
  if (row.status !== 'running') return row.status;
  if (racing) return ENGLISH.gap(row.intervalMs, row.intervalLaps);
  return row.bestLapMs === null ? '' : formatTime(row.bestLapMs);
}

function RunningOrder(): ReactNode {
  const controls = useControls();
  const rows = useChannel('timing');
  const racing = useChannel('session').kind === 'race';
  const onAir = useChannel('programme').shot?.plid;
  const [turns, setTurns] = useState(0);
  const pages = Math.max(1, Math.ceil(rows.length / PAGE_ROWS));
  const first = (turns % pages) * PAGE_ROWS;

  return (
    <Stack>
      {rows.length === 0 && <Button width={WIDTH} text="No cars yet" />}
      {pages > 1 && (
        <Button width={WIDTH} text={`Page ${(turns % pages) + 1} of ${pages}`} onClick={() => setTurns(turns + 1)} />
      )}
      {rows.slice(first, first + PAGE_ROWS).map((row) => (
        <Stack key={row.id} direction="across">
          <Button width={4} text={String(row.position)} />
          <Button
            width={22}
            align="left"
            colour={row.status === 'out' ? undefined : row.plid === onAir ? COLOUR.red : COLOUR.white}
            text={row.number ? `${row.number} ${row.displayName}` : row.displayName}
            onClick={row.status === 'out' ? undefined : () => void controls.run('mixer.cut', { plid: row.plid })}
          />
          <Button width={9} align="right" text={figure(row, racing)} />
        </Stack>
      ))}
    </Stack>
  );
}

export function Panel(): ReactNode {
  return (
    <Stack gap={1}>
      <Button width={WIDTH} colour={COLOUR.yellow} text="Viewers see this panel. SHIFT+B hides it" />
      <Cameras />
      <Director />
      <RaceState />
      <Transport />
      <RunningOrder />
    </Stack>
  );
}
