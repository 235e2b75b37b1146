import type { GameEvent, ReplayInfo } from '../../shared/game/events';
import type { Destination, Instruction } from '../../shared/game/instructions';
import { Game } from './game';

/**
 * Stands for the game whose picture is on air, which need not be the one that gives the timing. Whatever works that
 * game's camera or display holds on to this, and sees a change of game as a change of source.
 */
export class OnAirGame extends Game {
  #shown: Game | undefined;
  #stops: (() => void)[] = [];

  show(game: Game): void {
    if (game === this.#shown) return;
    if (this.#shown) this.#leave();
    this.#shown = game;
    this.#stops = [
      game.events.on((event) => this.#repeat(game, event)),
      game.leaving.on(() => this.leaving.emit()),
      game.statusChanged.on(() => this.#repeatStatus(game)),
    ];
    this.#repeatStatus(game);
    if (!game.hello) return;
    game.send({ type: 'resync' });
    this.events.emit(game.hello);
  }

  override send(instruction: Instruction): boolean {
    return this.#shown?.send(instruction) ?? false;
  }

  override seek(destination: Destination): Promise<ReplayInfo> {
    return this.#shown?.seek(destination) ?? super.seek(destination);
  }

  override assertConnected(): void {
    if (this.#shown) this.#shown.assertConnected();
    else super.assertConnected();
  }

  #leave(): void {
    const wasConnected = this.connected;
    if (wasConnected) this.leaving.emit();
    this.#stops.forEach((stop) => stop());
    this.#shown = this.state = this.hello = undefined;
    this.status = { status: 'connecting' };
    if (wasConnected) this.events.emit({ type: 'disconnected' });
    this.events.emit({ type: 'sourceChanged' });
  }

  #copy({ status, state, hello }: Game): void {
    this.status = status;
    this.state = state;
    this.hello = hello;
  }

  #repeat(game: Game, event: GameEvent): void {
    if (event.type !== 'positions') this.#copy(game);
    this.events.emit(event);
  }

  #repeatStatus(game: Game): void {
    this.#copy(game);
    this.statusChanged.emit(game.status);
  }
}
