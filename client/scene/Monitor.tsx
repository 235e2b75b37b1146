import { useEffect, useRef, type ReactNode } from 'react';
import { PerspectiveCamera } from 'three';
import { diff } from '../../shared/patch';
import { listen, readChannel } from '../common/channels';
import { applyPose, PICTURE_ASPECT } from './lens';
import { PoseTrail } from './poseTrail';
import { NO_WEBGL, Stage } from './stage';
import { World } from './world';
import './monitor.css';

const FEEDS = { programme: 'lens', preview: 'previewLens' } as const;

/** The track and the live cars through a camera, at 16:9 and as wide as its parent. */
export function Monitor({ bus }: { bus: keyof typeof FEEDS }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const element = frame.current!;
    const world = World.acquire();
    const camera = new PerspectiveCamera();
    const poses = new PoseTrail();
    const hearPose = (): void => poses.add(readChannel(FEEDS[bus])?.pose ?? null, performance.now());
    hearPose();
    let drawn: unknown;

    const draw = ({ renderer, width, height, invalidate }: Stage): void => {
      invalidate();

      const picture = { pose: poses.at(performance.now() - world.trail.delayMs), width, height };
      if (!(picture.pose && world.moving) && diff(drawn, picture) === undefined) return;
      drawn = structuredClone(picture);
      element.dataset.picture = picture.pose ? 'live' : 'blank';
      if (!picture.pose) return;
      applyPose(camera, picture.pose, PICTURE_ASPECT);
      world.render(renderer, camera, world.cars());
    };
    const stage = Stage.open(element, { fps: 30, softwareFps: 6, draw });
    if (!stage) element.dataset.picture = 'unavailable';

    const redraw = (): void => (drawn = undefined);
    const stops = [world.changed.on(redraw), listen(FEEDS[bus], hearPose)];
    stage?.renderer.domElement.addEventListener('webglcontextrestored', redraw);
    return () => {
      stops.forEach((stop) => stop());
      stage?.close();
      world.release();
    };
  }, [bus]);

  return (
    <div className="scene-monitor" ref={frame}>
      <p>{NO_WEBGL}</p>
    </div>
  );
}
