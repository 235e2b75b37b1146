import { useEffect, useRef, useState, type ReactNode } from 'react';
import { CLIP_SIDE_MS, CLIP_STEP_MS, clipTimeMs } from '../../../shared/graphics/clipTime';
import { describeEvent } from '../../../shared/language/describeEvent';
import { clamp, lerp, signedDegrees, toRadians } from '../../../shared/maths';
import type { Clip, ClipCar, Playback } from '../../../shared/protocol/reconstruction';
import { useWords } from '../../common/useWords';
import type { GraphicProps } from '../graphicProps';
import { Fit } from '../parts/Fit';
import { textColourOn } from '../parts/textColour';
import './reconstruction.css';

type Pose = [x: number, y: number, heading: number];

const WIDTH = 800;
const HEIGHT = 358;
const PIXELS_PER_M = 12;
/** A saloon car, 4.4 by 1.9 m, with its nose along +X. The game does not tell a car's size. */
const BODY = 'M-2.2 -.8Q-2.2 -.95 -2 -.95H1.2Q2.2 -.9 2.2 0T1.2 .95H-2Q-2.2 .95 -2.2 .8Z';
/** The picture moves towards the other cars involved, but never this far from the main one. */
const MAX_SHIFT_M = 9;
/** The page keeps its own time, unless it is this far from the server's. */
const DRIFT_MS = 600;
const SLOW_MS = 1000;

function poseOf({ poses }: ClipCar, step: number): Pose | undefined {
  const from = poses[Math.floor(step)];
  const to = poses[Math.ceil(step)];
  if (!from || !to) return undefined;
  const share = step % 1;
  return [lerp(from[0], to[0], share), lerp(from[1], to[1], share), from[2] + signedDegrees(to[2] - from[2]) * share];
}

/** A car that has left the track counts as where it was last seen, so that the picture does not jump. */
function centreOf({ cars }: Clip, step: number): [number, number] {
  const places = cars
    .filter(({ involved }) => involved)
    .map(
      (car) =>
        poseOf(car, step) ??
        car.poses
          .slice(0, step + 1)
          .reverse()
          .find(Boolean) ??
        car.poses.find(Boolean),
    )
    .filter((pose): pose is Pose => Boolean(pose));
  const [x, y] = places[0] ?? [0, 0];
  const dx = places.reduce((sum, pose) => sum + pose[0] - x, 0) / (places.length || 1);
  const dy = places.reduce((sum, pose) => sum + pose[1] - y, 0) / (places.length || 1);
  const share = 1 / Math.hypot(1, Math.hypot(dx, dy) / MAX_SHIFT_M);
  return [x + dx * share, y + dy * share];
}

function useElapsedMs(reportedMs: number, still: boolean): number {
  const [elapsedMs, setElapsedMs] = useState(reportedMs);
  const startMs = useRef(-Infinity);
  useEffect(() => {
    const reportedStartMs = performance.now() - reportedMs;
    if (Math.abs(reportedStartMs - startMs.current) > DRIFT_MS) startMs.current = reportedStartMs;
  }, [reportedMs]);
  useEffect(() => {
    if (still) return;
    let request = requestAnimationFrame(function paint(nowMs) {
      setElapsedMs(nowMs - startMs.current);
      request = requestAnimationFrame(paint);
    });
    return () => cancelAnimationFrame(request);
  }, [still]);
  return elapsedMs;
}

function Player({ clip, elapsedMs, still }: Playback & { still: boolean }): ReactNode {
  const words = useWords();
  const { t } = words;
  const timeMs = clipTimeMs(useElapsedMs(elapsedMs, still));
  const step = clamp(timeMs / CLIP_STEP_MS, 0, (2 * CLIP_SIDE_MS) / CLIP_STEP_MS);
  const lap = t('lap.number', { lap: clip.lap });
  const [centreX, centreY] = centreOf(clip, step);
  // The cars drive from left to right at the key moment.
  const turn = clip.heading + 90;
  const world = `translate(${WIDTH / 2} ${HEIGHT / 2}) rotate(${turn}) scale(${PIXELS_PER_M} ${-PIXELS_PER_M}) translate(${-centreX} ${-centreY})`;
  const cos = Math.cos(toRadians(turn)) * PIXELS_PER_M;
  const sin = Math.sin(toRadians(turn)) * PIXELS_PER_M;
  const cars = clip.cars
    .map((car) => ({
      car,
      pose: poseOf(car, step),
      colour: car.colour,
    }))
    .reverse();

  return (
    <div className="panel">
      <header className="heading">
        <Fit>{t('reconstruction.title')}</Fit>
        <Fit>{Math.abs(timeMs - CLIP_SIDE_MS) < SLOW_MS ? `${t('reconstruction.slow')} · ${lap}` : lap}</Fit>
      </header>
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`}>
        <g transform={world}>
          {clip.roads.map(({ left, right }, index) => (
            <g key={index}>
              <path className="reconstruction-road" d={`M${[...left, ...[...right].reverse()].join('L')}`} />
              <path className="reconstruction-edge" d={`M${left.join('L')}M${right.join('L')}`} />
            </g>
          ))}
          {cars.map(({ car, pose, colour }) => {
            const trail = [...car.poses.slice(0, step + 1), pose].flatMap((at) => (at ? `${at[0]},${at[1]}` : []));
            return car.involved && <polyline key={car.id} points={trail.join(' ')} stroke={colour} />;
          })}
        </g>
        {cars.map(({ car, pose, colour }) => {
          if (!pose) return null;
          const dx = pose[0] - centreX;
          const dy = pose[1] - centreY;
          const filled = car.involved ? colour : undefined;
          return (
            <g
              key={car.id}
              className="reconstruction-car"
              data-involved={car.involved || undefined}
              transform={`translate(${WIDTH / 2 + dx * cos + dy * sin} ${HEIGHT / 2 + dx * sin - dy * cos})`}
            >
              <path
                d={BODY}
                transform={`rotate(${clip.heading - pose[2]}) scale(${PIXELS_PER_M})`}
                style={filled ? { fill: filled } : { stroke: colour }}
              />
              <text y={7} style={filled ? { fill: textColourOn(filled), stroke: filled } : undefined}>
                {car.label}
              </text>
            </g>
          );
        })}
      </svg>
      <i className="reconstruction-progress" style={{ transform: `scaleX(${timeMs / (2 * CLIP_SIDE_MS)})` }} />
      <p>
        <Fit className="text">{describeEvent(clip.event, words)}</Fit>
      </p>
    </div>
  );
}

export function Reconstruction({ reconstruction, sample }: GraphicProps): ReactNode {
  return reconstruction && <Player key={reconstruction.clip.id} {...reconstruction} still={sample !== undefined} />;
}
