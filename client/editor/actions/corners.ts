import { cornerMark, type CornerMark } from '../../../shared/protocol/corners';
import { describeProblems } from '../../../shared/problems';
import { MAX_CORNERS, numberCorners, pointAt } from '../../../shared/track/corners';
import type { Course } from '../../../shared/track/course';
import type { Vector } from '../../../shared/vector';
import { edit } from '../state/history';
import { editor, setEditor, showMessage } from '../state/store';
import { allCorners, selectedCorner, trackScene } from '../state/subject';
import { frameSelection } from './view';

function needCourse(): Course {
  const { course } = trackScene.track;
  if (!course) throw new Error('Corners need the track, which is not known yet.');
  return course;
}

function needCorner(): NonNullable<ReturnType<typeof selectedCorner>> {
  const corner = selectedCorner();
  if (!corner) throw new Error('Select a corner first.');
  return corner;
}

/** All the corners but one, as they are stored. */
const marksWithout = (number?: number): CornerMark[] =>
  allCorners()
    .filter((corner) => corner.number !== number)
    .map(({ position, name }) => ({ position, name }));

/** It stays selected, whatever number its place gives it. */
function putCorner(mark: CornerMark, others: CornerMark[]): void {
  const numbered = numberCorners(needCourse(), [...others, mark]);
  const number = numbered.findIndex(({ position }) => position === mark.position) + 1;
  edit({ corners: numbered.map(({ position, name }) => ({ position, name })), selection: { kind: 'corner', number } });
}

export const selectCorner = (number: number): void =>
  setEditor({ tab: 'corners', selection: { kind: 'corner', number } });

export function selectNeighbourCorner(direction: -1 | 1): void {
  const corners = allCorners();
  const from = selectedCorner()?.number ?? (direction > 0 ? 0 : 1);
  const next = corners.at((from - 1 + direction) % corners.length);
  if (!next) return;
  selectCorner(next.number);
  frameSelection();
}

/** On the line, as near as can be to a point. */
export function addCorner(near: Vector): void {
  const course = needCourse();
  if (allCorners().length >= MAX_CORNERS) throw new Error(`A track can have ${MAX_CORNERS} corners.`);
  putCorner({ position: pointAt(course, course.locate(near).alongM), name: '' }, marksWithout());
}

export function moveCornerAlong(alongM: number): void {
  const { number, name } = needCorner();
  putCorner({ position: pointAt(needCourse(), alongM), name }, marksWithout(number));
}

export const moveCorner = (near: Vector): void => moveCornerAlong(needCourse().locate(near).alongM);
export const nudgeCorner = (byM: number): void => moveCornerAlong(needCorner().alongM + byM);

export function renameCorner(name: string): void {
  const corner = needCorner();
  const { data, error } = cornerMark.safeParse({ position: corner.position, name });
  if (error) throw new Error(describeProblems(error));
  if (data.name !== corner.name) putCorner(data, marksWithout(corner.number));
}

export const deleteCorner = (): void => edit({ corners: marksWithout(needCorner().number), selection: null });

export function resetCorners(): void {
  if (!editor().corners) return;
  edit({ corners: null, selection: null });
  showMessage('The corners are found afresh. Undo brings yours back.');
}
