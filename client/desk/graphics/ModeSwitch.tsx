import type { ReactNode } from 'react';
import { CATALOGUE, MODES, type Graphic, type Mode } from '../../../shared/graphics/catalogue';
import { act } from '../shell/act';

const WORDS: Record<Mode, string> = { on: 'On', auto: 'Auto', off: 'Off' };

export function ModeSwitch({ graphic, mode }: { graphic: Graphic; mode: Mode | undefined }): ReactNode {
  const { title, automatic } = CATALOGUE[graphic];
  return (
    <div className="mode-switch" role="group" aria-label={title}>
      {MODES.map((choice) => (
        <button
          key={choice}
          type="button"
          aria-pressed={choice === mode}
          title={choice === 'auto' ? `Shows ${automatic}` : undefined}
          onClick={() => void act('graphics.set', { graphic, mode: choice })}
        >
          {WORDS[choice]}
        </button>
      ))}
    </div>
  );
}
