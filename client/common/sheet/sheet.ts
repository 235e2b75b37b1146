// A result or a season's table as plain text in columns, from which each page and each published form is made.
import { describeDecision } from '../../../shared/language/describeDecision';
import type { Words } from '../../../shared/language/words';
import type { ResultSummary, RoundScore, Season, SummaryRow } from '../../../shared/protocol/championship';
import { venueOf } from '../words';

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

const decisionNotes = ({ rows, decisions }: ResultSummary, words: Words): string[] =>
  decisions.map((decision) =>
    words.t('sheet.decision', {
      driver: rows.find(({ id }) => id === decision.car)?.displayName ?? words.t('sheet.unknownCar'),
      decision: describeDecision(decision, words),
      reason: decision.reason,
    }),
  );

/** With the season, a result that is one of its rounds is named so. */
export function resultSheet(result: ResultSummary, words: Words, season?: Season): Sheet {
  const { t } = words;
  const { id, rows, kind, track, endedAt, rehearsal, results } = result;
  const race = kind === 'race';
  const classes = new Set(rows.map(({ className }) => className)).size > 1;
  const time = (ms: number | null): string => (ms === null ? '' : words.time(ms));
  function outcome(row: SummaryRow): string {
    if (row.disqualified) return t('status.dsq');
    if (!row.classified) return race ? t('status.dnf') : '';
    if (row.position > 1) return words.gap(row.gapMs, race ? row.lapsDown : 0, 3);
    return race ? time(row.totalMs) : '';
  }
  const table = tabulate<SummaryRow>(
    [
      { heading: t('column.position'), kind: 'place', text: (row) => (row.classified ? row.position : '–') },
      { heading: t('column.number'), kind: 'figure', minor: true, text: (row) => row.number },
      { heading: t('column.driver'), kind: 'name', text: (row) => row.displayName },
      { heading: t('column.team'), kind: 'text', minor: true, text: (row) => row.team },
      classes && {
        heading: t('column.class'),
        kind: 'text',
        text: (row) =>
          `${row.className} ${row.classified ? t('place.short', { position: row.classPosition }) : ''}`.trim(),
      },
      { heading: t('column.laps'), kind: 'figure', text: (row) => row.laps },
      {
        heading: t('column.bestLap'),
        kind: race ? 'figure' : 'total',
        minor: race,
        text: (row) => time(row.bestLapMs),
      },
      {
        heading: t('penalty.other'),
        kind: 'figure',
        minor: true,
        text: (row) => describeDecision({ addMs: row.penaltyMs }, words),
      },
      { heading: t(race ? 'column.time' : 'column.gap'), kind: race ? 'total' : 'figure', text: outcome },
    ],
    [['', rows]],
  );
  const index = season?.rounds.findIndex((round) => round.id === id) ?? -1;
  const round = season?.rounds[index];
  const about = [
    round ? t('sheet.round', { round: index + 1 }) : '',
    round && round.name !== track ? round.name : venueOf(track),
    words.date(endedAt),
    { none: t('sheet.unfinished'), provisional: t('result.provisional'), confirmed: '' }[results],
    rehearsal ? t('sheet.rehearsal') : '',
  ];
  const subtitle = about.filter(Boolean).join(' · ');
  return { ...table, title: t(`sheet.${kind}`), subtitle, notes: decisionNotes(result, words) };
}

function scoreText(score: RoundScore | undefined, { number }: Words): string {
  const text = score?.started ? number(score.points) : '–';
  return score?.dropped ? `(${text})` : text;
}

export const SEASON_TABLES = ['drivers', 'teams'] as const;
export type SeasonTable = (typeof SEASON_TABLES)[number];

export function seasonSheet(season: Season, table: SeasonTable, words: Words): Sheet {
  const { t, number } = words;
  const { rounds, [table]: rows } = season;
  type Row = (typeof rows)[number];
  const classes = [...new Set(rows.map(({ className }) => className))];
  const carried = rounds.length > 0 && rows.some(({ opening }) => opening !== 0);
  const perRound = rounds.map(({ name, weight }, index): Field<Row> => ({
    heading: t('sheet.roundShort', { round: index + 1 }),
    hint: weight === 1 ? name : t('sheet.weighted', { name, weight: number(weight) }),
    kind: 'figure',
    minor: true,
    text: (row) => scoreText(row.rounds[index], words),
  }));
  const dropped = rows[0]?.rounds.filter((score) => score.dropped).length;
  return {
    ...tabulate<Row>(
      [
        { heading: t('column.position'), kind: 'place', text: (row) => row.position },
        { heading: table === 'teams' ? t('column.team') : t('column.driver'), kind: 'name', text: (row) => row.name },
        { heading: t('column.team'), kind: 'text', minor: true, text: (row) => row.team },
        carried && {
          heading: t('sheet.before'),
          hint: t('sheet.before.hint'),
          kind: 'figure',
          minor: true,
          text: (row) => number(row.opening),
        },
        ...perRound,
        { heading: t('column.points'), kind: 'total', text: (row) => number(row.points) },
      ],
      classes.map((name) => [
        classes.length > 1 ? name || t('timing.otherClass') : '',
        rows.filter((row) => row.className === name),
      ]),
    ),
    title: t(`sheet.title.${table}`),
    subtitle: rounds.length > 0 ? t('sheet.afterRounds', { count: rounds.length }) : '',
    notes: dropped ? [t('sheet.dropped', { count: dropped })] : [],
  };
}
