import { useEffect, useState, type KeyboardEvent, type ReactNode, type RefObject } from 'react';
import { formatClock } from '../../../shared/format';
import { ENGLISH } from '../../../shared/language/catalogue';
import { describeDecision } from '../../../shared/language/describeDecision';
import { clamp } from '../../../shared/maths';
import type { Incident, StewardsSheet } from '../../../shared/protocol/results';
import { useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { Button } from '../forms/fields';
import { attempt } from '../shell/act';
import type { Target } from './DecisionForm';

const MAX_SHOWN = 500;
const STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

interface Props {
  sheet: StewardsSheet;
  target: Target;
  list: RefObject<HTMLUListElement | null>;
  onChange: () => void;
  onDecide: (incident: Incident) => void;
}

interface Action {
  letter: string;
  label: string;
  pressed?: boolean;
  run: () => unknown;
}

function actionsOn(incident: Incident, { target, onChange, onDecide }: Props): Action[] {
  const { id, cars, proposal } = incident;
  const marking = (letter: string, verdict: 'investigating' | 'noAction'): Action => {
    const pressed = incident.verdict === verdict;
    const body = { ...target, incident: id, verdict: pressed ? null : verdict };
    return {
      letter,
      label: ENGLISH.t(`stewards.${verdict}`),
      pressed,
      run: () => runCommand('stewards.mark', body).then(onChange),
    };
  };
  const actions: Action[] = [
    { letter: 'R', label: 'Replay', run: () => runCommand('stewards.show', { session: target.session, incident: id }) },
    marking('I', 'investigating'),
    marking('N', 'noAction'),
    { letter: 'D', label: 'Decide', run: () => onDecide(incident) },
  ];
  if (!proposal || incident.verdict === 'decided') return actions;
  // Race control's own words have been on air already.
  const body = { session: target.session, car: cars[0] ?? '', incident: id, ...proposal };
  const run = (): Promise<void> => runCommand('results.amend', body).then(onChange);
  return [...actions, { letter: 'A', label: `Apply ${describeDecision(proposal, ENGLISH)}`, run }];
}

export function Incidents(props: Props): ReactNode {
  const { sheet, list } = props;
  const [search, setSearch] = useState('');
  const [chosenId, setChosenId] = useState<string>();
  const offsetMs = useChannelPart('replay', (replay) => (replay.loaded ? replay.offsetMs : 0)) ?? 0;
  const numbers = new Map(sheet.rows.map(({ id, number }) => [id, number]));
  const carsOf = ({ cars }: Incident): string =>
    cars.flatMap((id) => (numbers.get(id) ? `#${numbers.get(id)}` : [])).join(' ');
  const wordsOf = (one: Incident): string =>
    `${carsOf(one)} ${one.text} lap ${one.lap} ${one.verdict ? ENGLISH.t(`stewards.${one.verdict}`) : ''}`.toLowerCase();
  const found = sheet.incidents.filter((one) => wordsOf(one).includes(search.trim().toLowerCase()));
  const shown = found.slice(-MAX_SHOWN).reverse();
  const chosen = shown.find(({ id }) => id === chosenId) ?? shown[0];
  // A new incident must not slip under a key that was meant for the one before.
  if (chosen && chosen.id !== chosenId) setChosenId(chosen.id);
  const actions = chosen ? actionsOn(chosen, props) : [];

  useEffect(() => list.current?.focus(), [list]);
  useEffect(() => {
    list.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }, [list, chosenId]);

  function onKeyDown(event: KeyboardEvent): void {
    if (!chosen || event.ctrlKey || event.altKey || event.metaKey) return;
    const step = STEPS[event.key];
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace('Key', '');
    const action = actions.find((one) => one.letter === letter);
    if (step || action) event.preventDefault();
    if (step) setChosenId(shown[clamp(shown.indexOf(chosen) + step, 0, shown.length - 1)]?.id);
    else if (action && !event.repeat) void attempt(action.run);
  }

  return (
    <div className="stack">
      <div className="row">
        <h3>Incidents</h3>
        <input
          type="search"
          aria-label="Find an incident"
          placeholder="Driver, #number, lap 3, spin"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      </div>
      <ul
        ref={list}
        className="incidents"
        role="listbox"
        aria-label="Incidents"
        aria-activedescendant={chosen && `incident-${chosen.id}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {shown.map((one) => (
          <li
            key={one.id}
            id={`incident-${one.id}`}
            role="option"
            aria-selected={one === chosen}
            onClick={() => setChosenId(one.id)}
          >
            <span title="Time in the replay">{formatClock(one.timeMs + offsetMs)}</span>
            <span className="hint">Lap {one.lap}</span>
            <span>
              {one.text} <span className="hint">{carsOf(one)}</span>
            </span>
            {one.verdict && <b className={one.verdict}>{ENGLISH.t(`stewards.${one.verdict}`)}</b>}
          </li>
        ))}
        {shown.length === 0 && (
          <li className="empty" role="presentation">
            {search ? 'No incident matches.' : 'Contacts, spins, offs and pit-lane speeding appear here, newest first.'}
          </li>
        )}
      </ul>
      {found.length > MAX_SHOWN && <p className="hint">These are the latest {MAX_SHOWN}. Search for earlier ones.</p>}
      <div className="row">
        {actions.map(({ letter, label, pressed, run }) => (
          <Button key={letter} aria-pressed={pressed} onKeyDown={onKeyDown} run={run}>
            {label} <kbd aria-hidden>{letter}</kbd>
          </Button>
        ))}
      </div>
    </div>
  );
}
