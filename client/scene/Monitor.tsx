import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { PerspectiveCamera } from 'three';
import type { Pose } from '../../shared/camera/pose';
import type { FrameCar } from '../../shared/carsFrame';
import { diff } from '../../shared/patch';
import type { Course } from '../../shared/track/course';
import { listen, readChannel } from '../common/channels';
import { applyPose, PICTURE_ASPECT } from './lens';
import './monitor.css';
import { PoseTrail } from './poseTrail';
import { NO_WEBGL, Stage } from './stage';
import { World } from './world';

/** Asked before every frame, with the cars just as they are about to be drawn. */
export type PoseSource = (cars: readonly FrameCar[], course: Course | null) => Pose | null | undefined;

const FEEDS = { programme: 'lens', preview: 'previewLens' } as const;

interface Props {
  /** `programme` is the camera on air, and `preview` the desk's next shot. With no pose the picture is blank. */
  pose: keyof typeof FEEDS | Pose | PoseSource | null | undefined;
  /** Read once. */
  fps?: number;
}

/** The track and the live cars through a camera, at 16:9 and as wide as its parent. */
export function Monitor({ pose, fps = 30 }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const trail = useRef<PoseTrail>(null);
  const latest = useEffectEvent(() => ({ pose, fps }));
  const feed = typeof pose === 'string' ? FEEDS[pose] : undefined;

  useEffect(() => {
    if (!feed) return;
    const poses = (trail.current = new PoseTrail());
    const hear = (): void => poses.add(readChannel(feed)?.pose ?? null, performance.now());
    hear();
    return listen(feed, hear);
  }, [feed]);

  useEffect(() => {
    const element = frame.current!;
    const world = World.acquire();
    const camera = new PerspectiveCamera();
    let drawn: unknown;

    const poseFor = (cars: readonly FrameCar[]): Pose | null | undefined => {
      const source = latest().pose;
      if (typeof source === 'string') return trail.current?.at(performance.now() - world.trail.delayMs);
      return typeof source === 'function' ? source(cars, world.track.course) : source;
    };
    const draw = ({ renderer, width, height, invalidate }: Stage): void => {
      invalidate();
      const cars = world.cars();
      const picture = { pose: poseFor(cars) ?? null, width, height };
      if (!(picture.pose && world.moving) && diff(drawn, picture) === undefined) return;
      drawn = structuredClone(picture);
      element.dataset.picture = picture.pose ? 'live' : 'blank';
      if (!picture.pose) return;
      applyPose(camera, picture.pose, PICTURE_ASPECT);
      world.render(renderer, camera, cars);
    };
    const stage = Stage.open(element, { fps: latest().fps, softwareFps: Math.min(latest().fps, 6), draw });
    if (!stage) element.dataset.picture = 'unavailable';

    const redraw = (): void => (drawn = undefined);
    const stop = world.changed.on(redraw);
    stage?.renderer.domElement.addEventListener('webglcontextrestored', redraw);
    return () => {
      stop();
      stage?.close();
      world.release();
    };
  }, []);

  return (
    <div className="scene-monitor" ref={frame}>
      <p>{NO_WEBGL}</p>
    </div>
  );
}
