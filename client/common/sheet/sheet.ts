// A result or a season's table as plain text in columns, from which each page and each published form is made.
import { describeDecision } from '../../../shared/decisions';
import { formatGap, formatTime } from '../../../shared/format';
import type { ResultSummary, RoundScore, Season, SummaryRow } from '../../../shared/protocol/championship';
import { counted, SESSION_TITLES, venueOf } from '../words';

export interface Column {
  heading: string;
  /** What a short heading stands for. */
  hint?: string;
  /** The one `name` and any `text` are set to the left, figures to the right. */
  kind: 'place' | 'name' | 'text' | 'figure' | 'total';
  /** Left out where there is little room. */
  minor?: boolean;
}

export interface SheetRow {
  cells: string[];
  colour: string | null;
}

export interface Sheet {
  title: string;
  subtitle: string;
  columns: Column[];
  /** One for each class where there are tables by class; else one, with no heading. */
  sections: { heading: string; rows: SheetRow[] }[];
  notes: string[];
}

type Field<Row> = Column & { text: (row: Row) => string | number | null };

/** Columns that would be empty are left out. */
function tabulate<Row extends { colour: string | null }>(
  fields: (Field<Row> | false)[],
  sections: [string, Row[]][],
): Pick<Sheet, 'columns' | 'sections'> {
  const textOf = (field: Field<Row>, row: Row): string => String(field.text(row) ?? '');
  const rows = sections.flatMap(([, some]) => some);
  const columns = fields.filter((field) => field !== false).filter((field) => rows.some((row) => textOf(field, row)));
  return {
    columns,
    sections: sections.map(([heading, some]) => ({
      heading,
      rows: some.map((row) => ({ colour: row.colour, cells: columns.map((field) => textOf(field, row)) })),
    })),
  };
}

export const isLeft = ({ kind }: Column): boolean => kind === 'name' || kind === 'text';

export const formatDay = (iso: string): string => new Date(iso).toLocaleDateString('en-GB', { dateStyle: 'medium' });

const decisionNotes = ({ rows, decisions }: ResultSummary): string[] =>
  decisions.map((decision) => {
    const who = rows.find(({ id }) => id === decision.car)?.displayName ?? 'A car';
    return `Stewards: ${who}, ${describeDecision(decision)} (${decision.reason})`;
  });

/** With the season, a result that is one of its rounds is named so. */
export function resultSheet(result: ResultSummary, season?: Season): Sheet {
  const { id, rows, kind, track, endedAt, rehearsal, results } = result;
  const race = kind === 'race';
  const classes = new Set(rows.map(({ className }) => className)).size > 1;
  const time = (ms: number | null): string => (ms === null ? '' : formatTime(ms));
  function outcome(row: SummaryRow): string {
    if (row.disqualified) return 'DSQ';
    if (!row.classified) return race ? 'DNF' : '';
    if (row.position > 1) return formatGap(row.gapMs, race ? row.lapsDown : 0, 3);
    return race ? time(row.totalMs) : '';
  }
  const table = tabulate<SummaryRow>(
    [
      { heading: 'Pos', kind: 'place', text: (row) => (row.classified ? row.position : '–') },
      { heading: 'No', kind: 'figure', minor: true, text: (row) => row.number },
      { heading: 'Driver', kind: 'name', text: (row) => row.displayName },
      { heading: 'Team', kind: 'text', minor: true, text: (row) => row.team },
      classes && {
        heading: 'Class',
        kind: 'text',
        text: (row) => `${row.className} ${row.classified ? `P${row.classPosition}` : ''}`.trim(),
      },
      { heading: 'Laps', kind: 'figure', text: (row) => row.laps },
      { heading: 'Best lap', kind: race ? 'figure' : 'total', minor: race, text: (row) => time(row.bestLapMs) },
      {
        heading: 'Penalty',
        kind: 'figure',
        minor: true,
        text: (row) => describeDecision({ addMs: row.penaltyMs }),
      },
      { heading: race ? 'Time' : 'Gap', kind: race ? 'total' : 'figure', text: outcome },
    ],
    [['', rows]],
  );
  const index = season?.rounds.findIndex((round) => round.id === id) ?? -1;
  const round = season?.rounds[index];
  const about = [
    round ? `Round ${index + 1}` : '',
    round && round.name !== track ? round.name : venueOf(track),
    formatDay(endedAt),
    { none: 'Not finished', provisional: 'Provisional', confirmed: '' }[results],
    rehearsal ? 'Rehearsal' : '',
  ];
  const subtitle = about.filter(Boolean).join(' · ');
  return { ...table, title: `${SESSION_TITLES[kind]} result`, subtitle, notes: decisionNotes(result) };
}

function scoreText(score: RoundScore | undefined): string {
  const text = score?.started ? String(score.points) : '–';
  return score?.dropped ? `(${text})` : text;
}

export const SEASON_TABLES = { drivers: 'Drivers', teams: 'Teams' };
export type SeasonTable = keyof typeof SEASON_TABLES;

export function seasonSheet(season: Season, table: SeasonTable): Sheet {
  const { rounds, [table]: rows } = season;
  type Row = (typeof rows)[number];
  const classes = [...new Set(rows.map(({ className }) => className))];
  const carried = rounds.length > 0 && rows.some(({ opening }) => opening !== 0);
  const perRound = rounds.map(({ name, weight }, index): Field<Row> => ({
    heading: `R${index + 1}`,
    hint: weight === 1 ? name : `${name}, points × ${weight}`,
    kind: 'figure',
    minor: true,
    text: (row) => scoreText(row.rounds[index]),
  }));
  const dropped = rows[0]?.rounds.filter((score) => score.dropped).length;
  return {
    ...tabulate<Row>(
      [
        { heading: 'Pos', kind: 'place', text: (row) => row.position },
        { heading: table === 'teams' ? 'Team' : 'Driver', kind: 'name', text: (row) => row.name },
        { heading: 'Team', kind: 'text', minor: true, text: (row) => row.team },
        carried && {
          heading: 'Before',
          hint: 'Points from before these rounds',
          kind: 'figure',
          minor: true,
          text: (row) => row.opening,
        },
        ...perRound,
        { heading: 'Points', kind: 'total', text: (row) => row.points },
      ],
      classes.map((name) => [classes.length > 1 ? name || 'Other' : '', rows.filter((row) => row.className === name)]),
    ),
    title: `${SEASON_TABLES[table]}’ championship`,
    subtitle: rounds.length > 0 ? `After ${counted(rounds.length, 'round')}` : '',
    notes: dropped
      ? [`Points leave out each driver’s ${dropped === 1 ? 'worst round' : `${dropped} worst rounds`}.`]
      : [],
  };
}
