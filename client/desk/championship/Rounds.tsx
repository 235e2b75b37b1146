import type { ReactNode } from 'react';
import type { SeasonRound } from '../../../shared/protocol/championship';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { formatWhen } from '../../common/words';
import { ConfirmButton } from '../forms/ConfirmButton';
import { Check, DraftField, DraftNumberField } from '../forms/fields';
import { PublishResultButton } from '../publish/PublishButton';
import { act } from '../shell/act';
import { AddRoundButton } from './AddRoundButton';

const MAX_OFFERED = 3;

function Round({ round, number }: { round: SeasonRound; number: number }): ReactNode {
  const { id: session, name, weight, pole, missing, endedAt } = round;
  return (
    <li className="row ends season-round" aria-label={`Round ${number}`}>
      <DraftField
        label={`Round ${number}, ${formatWhen(endedAt)}`}
        value={name}
        save={(text) => runCommand('championship.setRound', { session, name: text })}
      />
      <DraftNumberField
        label="Weight"
        min={0}
        step="any"
        value={weight}
        save={(value) => runCommand('championship.setRound', { session, weight: value })}
      />
      <Check checked={pole} change={(checked) => act('championship.setRound', { session, pole: checked })}>
        Pole scores
      </Check>
      <PublishResultButton id={session} of={`round ${number}`} />
      <ConfirmButton
        question={missing ? 'For good?' : 'Remove it?'}
        onConfirm={() => act('championship.removeRound', { session })}
      >
        Remove
      </ConfirmButton>
      {missing && <p className="problem">Its result has been deleted or damaged. It counts as it last stood.</p>}
    </li>
  );
}

export function Rounds({ rounds }: { rounds: SeasonRound[] }): ReactNode {
  const offered = (useChannel('keptResults') ?? [])
    .filter(({ id, kind }) => kind === 'race' && !rounds.some((round) => round.id === id))
    .slice(0, MAX_OFFERED);
  return (
    <>
      <ul className="stack season-rounds">
        {rounds.map((round, index) => (
          <Round key={round.id} round={round} number={index + 1} />
        ))}
        {offered.map(({ id, track, endedAt, winner, rehearsal, results }) => (
          <li key={id} className="row">
            <AddRoundButton id={id} of={`${track}, ${formatWhen(endedAt)}`} />
            <span className="hint">
              {track}, {formatWhen(endedAt)}: {results === 'none' ? 'not finished, led by' : 'won by'} {winner}
              {rehearsal && ' (rehearsal)'}
            </span>
          </li>
        ))}
      </ul>
      {offered.length === 0 && <p className="hint">After the flag, a race is offered here.</p>}
    </>
  );
}
