import type { ReactNode } from 'react';
import { CATALOGUE, GRAPHICS, TOWER_MODES, type TowerMode } from '../../../shared/graphics/catalogue';
import { ENGLISH } from '../../../shared/language/catalogue';
import { useChannelPart } from '../../common/channels';
import { Options } from '../../common/Options';
import { Key, KeyedButton, useActions } from '../keys';
import { act } from '../shell/act';
import { BY_CLASS, CLEAR, NEXT_COLUMN, NEXT_PAGE, PREVIOUS_PAGE, RESTORE, TOGGLES, TURN_PAGES } from './actions';
import { CountdownForm, LowerThirdForm } from './Captions';
import { ModeSwitch } from './ModeSwitch';
import './graphics.css';

const ACTIONS = [...TOGGLES, CLEAR, RESTORE, NEXT_COLUMN, BY_CLASS, PREVIOUS_PAGE, NEXT_PAGE, TURN_PAGES];

function Pages(): ReactNode {
  const held = useChannelPart('graphics', (state) => state.pageHeld);
  return (
    <>
      <span>Page</span>
      <KeyedButton action={PREVIOUS_PAGE}>Back</KeyedButton>
      <KeyedButton action={NEXT_PAGE}>Next</KeyedButton>
      <KeyedButton action={TURN_PAGES} aria-pressed={!held}>
        Turning
      </KeyedButton>
    </>
  );
}

function TowerControls(): ReactNode {
  const tower = useChannelPart('graphics', (state) => state.tower);
  return (
    <>
      <select
        aria-label="Tower's column"
        value={tower?.mode ?? 'interval'}
        onChange={({ target }) => void act('graphics.tower', { mode: target.value as TowerMode })}
      >
        <Options titles={Object.fromEntries(TOWER_MODES.map((name) => [name, ENGLISH.t(`tower.${name}`)]))} />
      </select>
      <Key action={NEXT_COLUMN.id} />
      <KeyedButton action={BY_CLASS} aria-pressed={tower?.byClass}>
        By class
      </KeyedButton>
      <CountdownForm />
    </>
  );
}

/** Every graphic's switch, with a red tally on those that are on air. */
export function GraphicsPanel(): ReactNode {
  const modes = useChannelPart('graphics', (state) => state.modes);
  const showing = useChannelPart('graphics', (state) => state.showing);
  const held = useChannelPart('graphics', (state) => state.held) ?? [];
  useActions(ACTIONS);
  const paged = showing?.some((name) => CATALOGUE[name].kind === 'fullScreen');

  return (
    <div className="graphics-panel">
      <div className="graphics-switches">
        {GRAPHICS.map((name) => (
          <div
            key={name}
            className="graphics-switch"
            data-on-air={showing?.includes(name) || undefined}
            data-held={held.includes(name) || undefined}
          >
            <span>{CATALOGUE[name].title}</span>
            <Key action={`graphics.${name}`} />
            <ModeSwitch graphic={name} mode={modes?.[name]} />
          </div>
        ))}
        <div className="graphics-clear">
          <KeyedButton action={CLEAR}>Clear all</KeyedButton>
          {held.length > 0 && (
            <KeyedButton action={RESTORE} aria-pressed>
              Restore
            </KeyedButton>
          )}
        </div>
      </div>
      <div className="graphics-row">{paged ? <Pages /> : <TowerControls />}</div>
      <LowerThirdForm />
    </div>
  );
}
