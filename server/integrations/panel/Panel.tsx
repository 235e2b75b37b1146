import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import { DIRECTOR_MODES } from '../../../shared/protocol/director';
import { CAMERAS, carQuery } from './controls';
import { useChannel, useControls } from './hooks';
import { Button, COLOUR, Grid, Stack, TextEntry, Toggle } from './renderer/components';
import { RunningOrder } from './RunningOrder';

const WIDTH = 35;
const capital = (word: string): string => (word === 'tv' ? 'TV' : word.charAt(0).toUpperCase() + word.slice(1));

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

export function Panel(): ReactNode {
  return (
    <Stack gap={1}>
      <Button width={WIDTH} colour={COLOUR.yellow} text="Viewers see this panel. SHIFT+B hides it" />
      <Cameras />
      <Director />
      <Transport />
      <RunningOrder />
    </Stack>
  );
}
