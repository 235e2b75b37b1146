import { z } from 'zod';
import { cornerMarks, type Corner, type CornerMark } from '../../../shared/protocol/corners';
import { badInput, notFound, notNow } from '../../../shared/refusal';
import { MAX_CORNERS, numberCorners, ON_LINE_M, pointAt } from '../../../shared/track/corners';
import type { Course } from '../../../shared/track/course';
import type { Vector } from '../../../shared/vector';
import type { ApiWith } from '../../services';
import type { CurrentTrack } from '../currentTrack';
import { CornerSet, findCorners } from './cornerSet';

const stored = z.object({
  /** The user's corners. Null until one is changed. */
  own: cornerMarks.nullable(),
  /** Those found on a learned line, which keep their numbers as it improves. */
  learned: z.object({ lengthM: z.number().positive(), corners: cornerMarks }).nullable(),
});
type Stored = z.output<typeof stored>;
const FORMAT = { version: 1, schema: stored, initial: { own: null, learned: null } };

interface Needs extends ApiWith<'store' | 'race'> {
  track: Pick<CurrentTrack, 'code' | 'course' | 'line' | 'changed'>;
}

export function serveCorners({ commands, channels, store, race, track }: Needs): void {
  const files = store.group<Stored>('corners', FORMAT);
  let set: CornerSet | undefined;
  let edited = false;
  const changed = channels.serve('corners', () => ({ corners: set?.corners ?? [], edited }));

  function found(course: Course): CornerMark[] {
    if (track.line.origin !== 'learned') return findCorners(course).corners;
    const file = files.get(track.code);
    const learned = findCorners(course, file.value.learned);
    if (learned !== file.value.learned) file.updateInBackground((value) => ({ ...value, learned }));
    return learned.corners;
  }

  function update(): void {
    const { course, code } = track;
    const own = course && files.get(code).value.own;
    // One code can have many layouts. Corners that were placed on another wait for it to come back.
    edited = Boolean(own && numberCorners(course, own).length >= own.length / 2);
    set = course && new CornerSet(course, own && edited ? own : found(course));
    if (set) race.setCorners({ track: code, placeOf: set.placeOf.bind(set) });
    changed();
  }
  track.changed.on(update);
  files.changed.on((code) => code === track.code && update());

  function needCourse(): Course {
    if (!track.course) throw notNow('The track is not known yet. Set-up > Track shows what is missing.');
    return track.course;
  }

  function needCorner(number: number): Corner {
    needCourse();
    const corner = set?.corners[number - 1];
    if (!corner) throw notFound(`There is no corner ${number} on ${track.code}, which has ${set?.corners.length}.`);
    return corner;
  }

  function needPoint(alongM: number): Vector {
    const course = needCourse();
    if (alongM > course.lengthM) throw badInput(`${track.code} is only ${Math.floor(course.lengthM)} m long.`);
    return pointAt(course, alongM);
  }

  function save(marks: readonly CornerMark[]): Promise<void> {
    if (marks.length > MAX_CORNERS) throw notNow(`A track can have ${MAX_CORNERS} corners.`);
    const own = marks.map(({ position, name }) => ({ position, name }));
    return files.get(track.code).update((value) => ({ ...value, own }));
  }

  const others = (corner?: Corner): Corner[] => set?.corners.filter((other) => other !== corner) ?? [];

  commands.handle('corners.add', async ({ alongM, name }) => {
    const position = needPoint(alongM);
    const marks = [...others(), { position, name }];
    const number = numberCorners(needCourse(), marks).findIndex((corner) => corner.position === position) + 1;
    await save(marks);
    return { number };
  });
  commands.handle('corners.change', ({ number, name, alongM }) => {
    const corner = needCorner(number);
    const position = alongM === undefined ? corner.position : needPoint(alongM);
    return save([...others(corner), { position, name: name ?? corner.name }]);
  });
  commands.handle('corners.delete', ({ number }) => save(others(needCorner(number))));
  commands.handle('corners.save', ({ corners }) => {
    const course = needCourse();
    const stray = corners.findIndex(({ position }) => course.locate(position).awayM > ON_LINE_M);
    if (stray >= 0) throw badInput(`Corner ${stray + 1} is more than ${ON_LINE_M} m from the line of ${track.code}.`);
    return save(corners);
  });
  commands.handle('corners.reset', () => {
    needCourse();
    return files.get(track.code).update(() => FORMAT.initial);
  });
}
