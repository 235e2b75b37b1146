import { CONTROL_STATES, type ControlState } from '../../../shared/game/terms';
import { BANNERS, CATALOGUE, GRAPHICS, PLACED, TOWER_MODES, type Graphic } from '../../../shared/graphics/catalogue';
import type { Words } from '../../../shared/language/words';
import { clamp } from '../../../shared/maths';
import type { GraphicsState } from '../../../shared/protocol/graphics';
import type { Look } from '../../../shared/protocol/look';
import type { Session, TimingRow } from '../../../shared/protocol/race';
import type { Outline } from '../../common/map/Road';
import type { GraphicProps } from '../graphicProps';
import { SAMPLE_TIME_MS, sampleRow } from './field';
import { sampleBanner } from './sampleBanner';
import { samplePlayback } from './sampleClip';
import { sampleImages } from './sampleImages';

const STANDING_CAR = { x: 0, y: 0, z: 0, heading: 0, speed: 0, lagging: false };
/** Four cars in a line, coming towards the camera. */
const TAGGED = [
  { x: 960, y: 620, metre: 60 },
  { x: 1190, y: 700, metre: 75 },
  { x: 790, y: 550, metre: 45 },
  { x: 1010, y: 490, metre: 35 },
];
const CHASE_GAPS_MS = [5640, 5210, 4580, 4230, 3690, 3240];
const FORCES = { lateral: 1.3, longitudinal: 0.5 };

const OUTLINE: Outline = {
  nodes: Array.from({ length: 240 }, (_, index) => {
    const angle = (index / 120) * Math.PI;
    const radius = 400 + 130 * Math.sin(3 * angle) + 70 * Math.cos(2 * angle + 1) + 35 * Math.sin(5 * angle);
    return { x: 1.25 * radius * Math.cos(angle), y: radius * Math.sin(angle) };
  }),
  closed: true,
  finishNode: 20,
  pitLanes: [],
};
const CORNERS = [50, 72, 100, 136, 168, 226, 12].map((node, index) => ({
  number: index + 1,
  name: '',
  position: { x: 0, y: 0, z: 0, ...OUTLINE.nodes[node] },
  alongM: 0,
}));

const controlIn = (query: URLSearchParams): ControlState | undefined =>
  CONTROL_STATES.find((name) => name === query.get('control'));

function sampleSession(rows: TimingRow[], control: ControlState = 'green'): Session {
  const classes = [...new Set(rows.map((row) => row.className))];
  return {
    id: 'sample',
    kind: 'race',
    track: 'BL1',
    timeMs: SAMPLE_TIME_MS,
    rate: 0,
    phase: 'running',
    lap: 12,
    laps: 24,
    durationMs: null,
    startedAtMs: 0,
    remainingMs: null,
    sectorCount: 3,
    yellow: false,
    control,
    controlEnding: false,
    suspected: null,
    neutralised: control !== 'green',
    greenAtMs: null,
    results: 'none',
    fastestLap: null,
    classes: classes.map((name) => ({ name, cars: 0, fastestLap: null, bestSectorsMs: [] })),
  };
}

/** The car on air comes out in the middle of its class. */
function sampleRejoin(rows: TimingRow[]): GraphicsState['rejoin'] {
  const rivals = rows.filter((row, index) => index !== 1 && row.className === rows[1]?.className);
  const [ahead, behind] = rivals.slice(Math.min(3, rivals.length - 1));
  return {
    car: rows[1]?.id ?? '',
    position: Math.max(2, ahead?.position ?? 0),
    classPosition: Math.max(2, ahead?.classPosition ?? 0),
    ahead: ahead ? { id: ahead.id, gapMs: 2400 } : null,
    behind: behind ? { id: behind.id, gapMs: 800 } : null,
    lossMs: 24_600,
  };
}

function sampleState(rows: TimingRow[], live: GraphicsState, query: URLSearchParams, words: Words): GraphicsState {
  const ids = rows.map(({ id }) => id);
  const kind = BANNERS.find((name) => name === query.get('banner')) ?? 'fastestLap';
  const page = Math.max(0, Math.floor(Number(query.get('page'))) - 1) || 0;
  const trends = ['steady', 'closing', 'growing', 'steady'] as const;
  const lapsMs = [
    [84_512, 84_377, 84_690, 84_455, 84_310],
    [84_603, 84_201, 84_388, 84_140, 84_401],
  ];
  return {
    ...live,
    subject: ids[1] ?? null,
    turn: page,
    page,
    tower: {
      ...live.tower,
      mode: TOWER_MODES.find((mode) => mode === query.get('tower')) ?? live.tower.mode,
      byClass: query.has('byClass') || live.tower.byClass,
    },
    battle: {
      cars: rows.slice(0, 4).map(({ id, intervalMs }, index) => ({
        id,
        gapMs: index ? intervalMs : null,
        laps: 0,
        trend: trends[index] ?? 'steady',
      })),
    },
    comparison: { laps: [7, 8, 9, 10, 11], cars: lapsMs.map((own, index) => ({ id: ids[index] ?? '', lapsMs: own })) },
    chase: { car: ids[1] ?? '', ahead: ids[0] ?? '', lap: 11, gapsMs: CHASE_GAPS_MS, gainMs: 480, catchLap: 16 },
    rejoin: query.has('noRejoin') ? null : sampleRejoin(rows),
    qualifying: { target: { id: ids[0] ?? '', lapMs: 83_655 }, done: null },
    pit: rows.filter((row) => row.pit).map(({ id }) => id),
    banner: sampleBanner(kind, ids[0] ?? null, controlIn(query) ?? 'safetyCar', words),
    lowerThird: { title: words.t('banner.message'), subtitle: words.t('sample.caption') },
    countdown: { label: words.t('countdown.label'), usual: true, seconds: 272 },
  };
}

/** `sample` in the query is the number of cars. The look and the tower's settings are the league's own. */
export function sampleData(look: Look, live: GraphicsState, query: URLSearchParams, words: Words): GraphicProps {
  const cars = clamp(Math.floor(Number(query.get('sample'))) || 24, 2, 48);
  const rows = Array.from({ length: cars }, (_, index) => sampleRow(index, cars));
  const points = [25, 18, 15, 12, 10, 8, 6, 4, 2, 1];
  return {
    look,
    rows,
    images: sampleImages(query.has('noPhotos') ? [] : rows),
    session: sampleSession(rows, controlIn(query)),
    state: sampleState(rows, live, query, words),
    reconstruction: samplePlayback(rows),
    championship: {
      settings: { onAir: 'drivers' },
      counting: true,
      rows: rows.map(({ id, position, name, team }, index) => ({
        key: id,
        position,
        name,
        team,
        className: '',
        car: id,
        gained: points[index] ?? 0,
        points: Math.round(168 * 0.91 ** index),
        placesGained: [1, -1, 0, 2, -1, -1][index] ?? 0,
      })),
    },
    sample: {
      telemetry: {
        plid: 2,
        speed: 59.5,
        gauges: { gear: 5, rpm: 6350, throttle: 0.86, brake: 0, clutch: 0 },
        forces: FORCES,
      },
      outline: OUTLINE,
      corners: CORNERS,
      tags: { atMs: 0, cuts: 0, cars: TAGGED.map((at, index) => ({ ...at, plid: [2, 1, 3, 4][index] ?? 0 })) },
      cars: rows.map(({ plid, gapMs }) => ({
        ...STANDING_CAR,
        plid,
        ...OUTLINE.nodes.at(Math.round(170 - (gapMs ?? 0) / 350 - Math.min(plid, 3) * 6)),
      })),
    },
  };
}

/** Those named in `show`; otherwise all that have a place and can be on air together. */
export function sampleShowing(show: string | null | undefined): Graphic[] {
  const names = show?.split(',');
  return GRAPHICS.filter(
    (name) =>
      names?.includes(name) ??
      (PLACED.includes(name) && CATALOGUE[name].kind !== 'fullScreen' && name !== 'reconstruction' && name !== 'chase'),
  );
}
