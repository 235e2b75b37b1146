import type { ReactNode } from 'react';
import { formatTime } from '../../../shared/format';
import { ENGLISH } from '../../../shared/language/catalogue';
import { describeDecision } from '../../../shared/language/describeDecision';
import type { Placing, StewardsSheet } from '../../../shared/protocol/results';
import { runCommand } from '../../common/commands';
import { counted } from '../../common/words';
import { Button } from '../forms/fields';
import { Table } from '../forms/Table';
import { nameOf } from './state';

interface DecisionsProps {
  sheet: StewardsSheet;
  session: string | undefined;
  onChange: () => void;
}

export function Decisions({ sheet: { rows, decisions }, session, onChange }: DecisionsProps): ReactNode {
  if (decisions.length === 0) return null;
  return (
    <div className="decisions">
      <Table aria-label="Decisions" headings={['Car', 'Decision', 'Reason', null]}>
        {[...decisions].reverse().map((decision) => {
          const name = nameOf(rows.find(({ id }) => id === decision.car));
          return (
            <tr key={decision.id}>
              <td>{name}</td>
              <td>{describeDecision(decision, ENGLISH)}</td>
              <td>{decision.reason}</td>
              <td>
                <Button
                  aria-label={`Undo ${describeDecision(decision, ENGLISH)} for ${name}`}
                  run={() => runCommand('results.undo', { session, decision: decision.id }).then(onChange)}
                >
                  Undo
                </Button>
              </td>
            </tr>
          );
        })}
      </Table>
    </div>
  );
}

function outcome({ disqualified, classified, totalMs, bestLapMs }: Placing, race: boolean): string {
  if (disqualified) return 'Disqualified';
  const ms = race ? totalMs : bestLapMs;
  return ms !== null ? formatTime(ms) : classified ? '' : 'Not classified';
}

export function Classification({ sheet: { rows, kind } }: { sheet: StewardsSheet }): ReactNode {
  const race = kind === 'race';
  const summary = (placing: Placing): string =>
    [`P${placing.position}`, counted(placing.laps, 'lap'), outcome(placing, race)].filter(Boolean).join(' · ');
  return (
    <div className="classification" role="group" aria-label="The result" tabIndex={0}>
      <Table aria-label="Result" headings={['Pos', 'Driver', 'Laps', race ? 'Time' : 'Best lap', 'In the game']}>
        {rows.map((row) => (
          <tr key={row.id}>
            <td>{row.position}</td>
            <td>
              {nameOf(row)} <span className="hint">{row.className}</span>
            </td>
            <td>{row.laps}</td>
            <td>{outcome(row, race)}</td>
            <td className="amended">{summary(row.game) !== summary(row) && summary(row.game)}</td>
          </tr>
        ))}
      </Table>
    </div>
  );
}
