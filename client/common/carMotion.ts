import { useEffect, useEffectEvent } from 'react';
import { decodeCarsFrame, type FrameCar } from '../../shared/carsFrame';
import { CarTrail } from './carTrail';
import { listen } from './channels';

type DrawCars = (cars: readonly FrameCar[]) => void;

/** Calls `draw` for each frame of the display while any car moves, until the returned function is called. */
export function watchCarMotion(draw: DrawCars): () => void {
  const trail = new CarTrail();
  let request: number | undefined;

  const paint = (): void => {
    const nowMs = performance.now();
    request = trail.movesAfter(nowMs) ? requestAnimationFrame(paint) : undefined;
    draw(trail.at(nowMs));
  };
  const stop = listen('cars', (bytes) => {
    const nowMs = performance.now();
    trail.add(decodeCarsFrame(bytes), nowMs);
    if (trail.movesAfter(nowMs)) request ??= requestAnimationFrame(paint);
  });

  return () => {
    stop();
    if (request !== undefined) cancelAnimationFrame(request);
  };
}

/** `watchCarMotion` for a component. It causes no render, and `draw` may be a new function each time. */
export function useCarMotion(draw: DrawCars): void {
  const onCars = useEffectEvent(draw);
  useEffect(() => watchCarMotion((cars) => onCars(cars)), []);
}
