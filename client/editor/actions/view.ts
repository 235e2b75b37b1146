import { fromWorld, placePose, toWorld } from '../../../shared/path/anchor';
import { ORIGIN } from '../../../shared/vector';
import { carsAt } from '../../common/motion';
import { editor, needKey, openPath, selectedKey, setEditor, useEditor, type ViewMode } from '../state/store';
import { pathCar, selectedCorner, selectedSite, viewAnchor, trackScene } from '../state/subject';
import { viewpoint } from '../state/viewpoint';

export function setMode(mode: ViewMode): void {
  const before = editor().mode;
  if (before === 'top' && mode !== 'top') viewpoint.leaveTop();
  if (before !== 'top' && mode === 'top') viewpoint.enterTop();
  setEditor({ mode });
}

export function frameTrack(): void {
  const points = viewAnchor() === 'world' ? (trackScene.track.course?.line.nodes ?? carsAt()) : [];
  viewpoint.frame(points.length > 0 ? points : [ORIGIN], 60, editor().mode === 'top');
}

export function framePath(): void {
  const path = openPath();
  if (!path) return frameTrack();
  const points = path.keys.map(({ position }) => position);
  const aboutCar = path.anchor !== 'world';
  viewpoint.frame(aboutCar ? [...points, ORIGIN] : points, aboutCar ? 15 : 60, editor().mode === 'top');
}

export function frameSelection(): void {
  const point = (selectedKey()?.key ?? selectedSite())?.position;
  const corner = selectedCorner();
  if (corner) viewpoint.lookAt(corner.position, Math.min(viewpoint.reachM, 350));
  else if (point) viewpoint.lookAt(point, Math.min(viewpoint.reachM, 90));
  else framePath();
}

/** Stands at the selected key, ready to fly on from there. */
export function goToKey(): void {
  const { key, path } = needKey();
  const car = pathCar();
  const { position, heading, pitch, fov } = fromWorld(placePose(key, path, car), viewAnchor(), car);
  setMode('fly');
  viewpoint.set({ position, heading, pitch, fov, roll: 0 }, Math.min(viewpoint.reachM, 30));
}

/** Frames each new track, and keeps the picture still when the view changes anchor. */
export function startView(): void {
  let framed = '';
  const frameNewTrack = (): void => {
    const { course } = trackScene.track;
    const shown = course ? `${editor().track} ${course.lengthM}` : carsAt().length > 0 ? editor().track : framed;
    if (shown === framed) return;
    framed = shown;
    framePath();
  };
  trackScene.changed.on(frameNewTrack);
  useEditor.subscribe((state, before) => {
    const from = viewAnchor(before);
    const to = viewAnchor(state);
    if (from !== to) viewpoint.set(fromWorld(toWorld(viewpoint.pose, from, pathCar()), to, pathCar()));
    const loaded = state.name === before.name && state.tab === before.tab && openPath(state) && !openPath(before);
    if (loaded) framePath();
  });
}
