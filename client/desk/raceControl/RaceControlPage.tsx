import type { ReactNode } from 'react';
import { CONTROL_STATES } from '../../../shared/game/terms';
import { ENGLISH } from '../../../shared/language/catalogue';
import { MAX_FORMATION_LAPS } from '../../../shared/protocol/race';
import type { Phrases } from '../../../shared/protocol/raceControl';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ConfirmButton } from '../forms/ConfirmButton';
import { DraftNumberField, Waiting } from '../forms/fields';
import { useDraft } from '../forms/useDraft';
import { act } from '../shell/act';

type Titles = Partial<Record<keyof Phrases, string>>;

const STATES: Titles = {
  ...Object.fromEntries(CONTROL_STATES.map((state) => [state, ENGLISH.t(`control.${state}`)])),
  safetyCarEnding: ENGLISH.t('control.ending'),
};
const PENALTIES: Titles = {
  driveThrough: 'Drive-through',
  stopGo: 'Stop-go',
  timePenalty: 'Time penalty',
  otherPenalty: 'Any other penalty',
  penaltyCleared: 'Penalty cleared',
};

function PhraseList({ name, title, list }: { name: string; title: string; list: string[] }): ReactNode {
  const draft = useDraft(list.join('\n'), (text) =>
    runCommand('control.phrases', { [name]: text.split('\n').filter((line) => line.trim() !== '') }),
  );
  return (
    <label className="field">
      {title}
      <textarea rows={5} spellCheck={false} {...draft} />
    </label>
  );
}

const PhraseLists = ({ titles, phrases }: { titles: Titles; phrases: Phrases }): ReactNode => (
  <div className="phrases">
    {Object.entries(titles).map(([name, title]) => (
      <PhraseList key={name} name={name} title={title} list={phrases[name as keyof Phrases]} />
    ))}
  </div>
);

export function RaceControlPage(): ReactNode {
  const settings = useChannel('timingSettings');
  const phrases = useChannel('phrases');
  if (!settings || !phrases) return <Waiting />;
  return (
    <div className="stack">
      <h3>Rolling start</h3>
      <div className="row ends">
        <DraftNumberField
          label="Formation laps"
          min={0}
          max={MAX_FORMATION_LAPS}
          value={settings.formationLaps}
          save={(formationLaps) => runCommand('timing.configure', { formationLaps })}
        />
        <p className="hint">Every race begins with this many laps in formation. Leave it at 0 for a standing start.</p>
      </div>
      <h3>Phrases that set the state</h3>
      <p className="hint">
        One phrase a line. It must be all that the host or an admin types, or all before a dash or colon. Capitals and
        punctuation do not count.
      </p>
      <PhraseLists titles={STATES} phrases={phrases} />
      <h3>Phrases for penalties</h3>
      <p className="hint">
        The middle of a line such as <code>12 A. Sample - 10s Stop-Go Penalty - Rejoined unsafely</code>. Leave out the
        seconds.
      </p>
      <PhraseLists titles={PENALTIES} phrases={phrases} />
      <div className="row">
        <ConfirmButton question="Replace all your phrases?" onConfirm={() => act('control.resetPhrases', {})}>
          Reset the phrases
        </ConfirmButton>
      </div>
    </div>
  );
}
