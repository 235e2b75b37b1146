import type { ReactNode } from 'react';
import type { ControlState } from '../../../shared/game/terms';
import { TOWER_ROW_HEIGHT } from '../../../shared/graphics/layout';
import type { Words } from '../../../shared/language/words';
import { classColour } from '../../common/classColour';
import { useWords } from '../../common/useWords';
import { Name, TeamBar } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { Sliding } from '../parts/Sliding';
import { venueOf } from '../../common/words';
import type { GraphicProps } from '../graphicProps';
import { towerLines } from './lines';
import { Marks } from './Marks';
import { TowerValue } from './TowerValue';
import './tower.css';

/** They add to the session bar, which usually stands just above, and make sense without it. */
function stateHeading(state: ControlState, ending: boolean, { t }: Words): string {
  if (ending) return t('control.ending');
  if (state === 'safetyCar') return t('tower.safetyCar');
  return t(state === 'redFlag' ? 'control.suspended' : `control.${state}`);
}

export function Tower({ state, look, session, rows }: GraphicProps): ReactNode {
  const words = useWords();
  const lines = towerLines(rows, state.tower, state.subject, state.turn);
  const inClass = lines.some((line) => 'heading' in line);
  const racing = session.kind === 'race';
  const { mode } = state.tower;
  const control = session.control === 'green' || session.phase === 'finished' ? undefined : session.control;
  const blank =
    racing && session.neutralised && session.phase !== 'finished' && (mode === 'interval' || mode === 'gap');
  const numbered = rows.some((row) => row.number !== null);

  return (
    <>
      <header className="heading" data-control={control}>
        {control ? (
          <Fit>{stateHeading(control, session.controlEnding, words)}</Fit>
        ) : (
          <span className="text">{look.title || venueOf(session.track)}</span>
        )}
        {!blank && <Fit className="tower-column">{words.t(`tower.${mode}`)}</Fit>}
      </header>
      <div className="tower-lines" style={{ height: lines.length * TOWER_ROW_HEIGHT }}>
        {lines.map((line, index) => {
          const y = index * TOWER_ROW_HEIGHT;
          if ('heading' in line) {
            return (
              <Sliding key={`class ${line.heading}`} y={y}>
                <h2 className="tower-class" style={{ background: classColour(session.classes, line.heading) }}>
                  <span className="text">{line.heading}</span>
                </h2>
              </Sliding>
            );
          }
          const { row, afterBreak } = line;
          const background = inClass ? undefined : classColour(session.classes, row.className);
          return (
            <Sliding key={row.id} y={y}>
              <div
                className={row.id === state.subject ? 'line on-air' : 'line'}
                data-status={row.status}
                data-after-break={afterBreak || undefined}
              >
                <b className="position">{inClass ? row.classPosition : row.position}</b>
                <TeamBar car={row} />
                {(numbered || background) && (
                  <span className={background ? 'number class-tag' : 'number dim'} style={{ background }}>
                    {numbered ? row.number : row.className.slice(0, 3)}
                  </span>
                )}
                <Name row={row} look={look} />
                <span className="value">
                  <TowerValue row={row} mode={mode} racing={racing} inClass={inClass} />
                </span>
              </div>
              <Marks row={row} racing={racing} />
            </Sliding>
          );
        })}
      </div>
    </>
  );
}
