// The page's one game clock, and the cars and camera poses that are drawn by it.
import { decodeCarsFrame, type FrameCar } from '../../shared/carsFrame';
import { Signal } from '../../shared/signal';
import { CarTrail } from './carTrail';
import { listen, readChannel } from './channels';
import { GameClock } from './gameClock';
import { PoseTrail } from './poseTrail';

/** It runs only while something on the page is watching the cars. */
export const gameClock = new GameClock();
const carTrail = new CarTrail(gameClock);
const carsMoved = new Signal();
let latestFrame: unknown;

export const gameTimeMs = (): number => gameClock.at(performance.now());
export const carsAt = (timeMs = gameTimeMs()): readonly FrameCar[] => carTrail.at(timeMs);
export const carsAreMoving = (): boolean => carTrail.movesAfter(gameTimeMs());

function onFrame(bytes: ArrayBuffer | Uint8Array): void {
  // Every watcher is handed the same frame.
  if (bytes === latestFrame) return;
  latestFrame = bytes;
  if (carTrail.add(decodeCarsFrame(bytes), performance.now())) carsMoved.emit();
}

/** Keeps the clock and the cars up to date, until the returned function is called. */
export function watchCars(onMoved: () => void = () => undefined): () => void {
  const stops = [carsMoved.on(onMoved), listen('cars', onFrame)];
  return () => stops.forEach((stop) => stop());
}

/** Calls `draw` for each frame of the display, or every `everyMs`, while any car moves, and once after each `redraw`. */
export function animateCars(
  draw: (cars: readonly FrameCar[]) => void,
  everyMs?: number,
): { redraw: () => void; stop: () => void } {
  let request: number | undefined;
  const redraw = (): void =>
    void (request ??= everyMs ? window.setTimeout(paint, everyMs) : requestAnimationFrame(paint));
  function paint(): void {
    const timeMs = gameTimeMs();
    request = undefined;
    if (carTrail.movesAfter(timeMs)) redraw();
    draw(carsAt(timeMs));
  }
  redraw();
  const stopWatching = watchCars(redraw);
  function stop(): void {
    stopWatching();
    if (request !== undefined) (everyMs ? clearTimeout : cancelAnimationFrame)(request);
  }
  return { redraw, stop };
}

/** The poses of the camera on air or in preview, until `stop` is called. */
export function watchPoses(channel: 'lens' | 'previewLens'): { poses: PoseTrail; stop: () => void } {
  const poses = new PoseTrail(gameClock);
  const add = (): void => poses.add(readChannel(channel) ?? null, performance.now());
  if (readChannel(channel)) add();
  return { poses, stop: listen(channel, add) };
}
