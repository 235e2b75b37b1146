import { memo, useEffect, useMemo, useRef, type CSSProperties, type ReactNode } from 'react';
import type { TimingRow } from '../../../shared/protocol/race';
import { useChannelPart } from '../../common/channels';
import { useWords } from '../../common/useWords';
import { selectCar, useView } from '../view';
import { columnsFor, type Column, type Layout } from './columns';
import './board.css';

const Row = memo(function Row({ row, columns }: { row: TimingRow; columns: Column[] }): ReactNode {
  const selected = useView(({ carId }) => carId === row.id);
  const element = useRef<HTMLTableRowElement>(null);
  useEffect(() => void (selected && element.current?.scrollIntoView({ block: 'nearest' })), [selected]);
  return (
    <tr
      ref={element}
      aria-selected={selected}
      data-status={row.status}
      onClick={() => selectCar(selected ? null : row.id)}
    >
      {columns.map(({ name, cell }, index) => (
        <td key={index} className={name}>
          {cell(row)}
        </td>
      ))}
    </tr>
  );
});

type Props = Pick<Layout, 'race' | 'inClass' | 'classes'> & { rows: TimingRow[] };

export function Board({ rows, race, inClass, classes }: Props): ReactNode {
  const words = useWords();
  const sectorCount = useChannelPart('session', (session) => session.sectorCount) ?? 0;
  const teams = rows.some((row) => row.team !== null);
  const fuel = rows.some((row) => row.fuel !== null);
  const columns = useMemo(
    () => columnsFor({ race, inClass, classes, sectorCount, teams, fuel }, words),
    [race, inClass, classes, sectorCount, teams, fuel, words],
  );
  return (
    <div className="board" data-race={race} style={{ '--rows': rows.length } as CSSProperties}>
      <table aria-label={words.t('timing.tab.board')}>
        <thead>
          <tr>
            {columns.map(({ name, title }, index) => (
              <th key={index} className={name} title={title}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <Row key={row.id} row={row} columns={columns} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
