import type { ReactNode } from 'react';
import { CATALOGUE, MODES, type Graphic, type Mode } from '../../../shared/graphics/catalogue';
import { Button } from '../forms/fields';
import { act } from '../shell/act';

const WORDS: Record<Mode, string> = { on: 'On', auto: 'Auto', off: 'Off' };

export function ModeSwitch({ graphic, mode }: { graphic: Graphic; mode: Mode | undefined }): ReactNode {
  const { title, automatic } = CATALOGUE[graphic];
  return (
    <div className="mode-switch" role="group" aria-label={title}>
      {MODES.map((choice) => (
        <Button
          key={choice}
          aria-pressed={choice === mode}
          title={choice === 'auto' ? `Shows ${automatic}` : undefined}
          run={() => act('graphics.set', { graphic, mode: choice })}
        >
          {WORDS[choice]}
        </Button>
      ))}
    </div>
  );
}
