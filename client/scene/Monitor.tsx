import { useEffect, useRef, type ReactNode } from 'react';
import { PerspectiveCamera } from 'three';
import { diff } from '../../shared/patch';
import { carsAt, watchPoses } from '../common/motion';
import { applyPose, PICTURE_ASPECT } from './lens';
import { NO_WEBGL, Canvas3d } from './canvas3d';
import { TrackScene } from './trackScene';
import './monitor.css';

const FEEDS = { programme: 'lens', preview: 'previewLens' } as const;

/** The track and the live cars through a camera, at 16:9 and as wide as its parent. */
export function Monitor({ bus }: { bus: keyof typeof FEEDS }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const element = frame.current!;
    const trackScene = TrackScene.acquire();
    const camera = new PerspectiveCamera();
    const { poses, stop: stopPoses } = watchPoses(FEEDS[bus]);
    let drawn: unknown;

    const draw = ({ renderer, width, height, invalidate }: Canvas3d): void => {
      invalidate();

      const { pose, timeMs } = poses.at(performance.now());
      const cars = pose ? carsAt(timeMs) : [];
      const picture = { pose, cars, width, height };
      if (diff(drawn, picture) === undefined) return;
      drawn = picture;
      element.dataset.picture = pose ? 'live' : 'blank';
      if (!pose) return;
      applyPose(camera, pose, PICTURE_ASPECT);
      trackScene.render(renderer, camera, cars);
    };
    const canvas = Canvas3d.open(element, { fps: 30, softwareFps: 6, draw });
    if (!canvas) element.dataset.picture = 'unavailable';

    const redraw = (): void => (drawn = undefined);
    const stops = [trackScene.changed.on(redraw), stopPoses];
    canvas?.renderer.domElement.addEventListener('webglcontextrestored', redraw);
    return () => {
      stops.forEach((stop) => stop());
      canvas?.close();
      trackScene.release();
    };
  }, [bus]);

  return (
    <div className="scene-monitor" ref={frame}>
      <p>{NO_WEBGL}</p>
    </div>
  );
}
