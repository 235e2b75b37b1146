import { Signal } from '../signal';
import type { GameEvent } from './events';

type Listener = (event: GameEvent) => void;

/** A game's events. Nearly all of them are positions, so a listener that has no use for those is spared them. */
export class GameEvents extends Signal<GameEvent> {
  readonly #positions = new Signal<GameEvent>();

  override on(listener: Listener): () => void {
    const stops = [super.on(listener), this.#positions.on(listener)];
    return () => stops.forEach((stop) => stop());
  }

  onExceptPositions(listener: Listener): () => void {
    return super.on(listener);
  }

  override emit(event: GameEvent): void {
    if (event.type === 'positions') this.#positions.emit(event);
    else super.emit(event);
  }
}
