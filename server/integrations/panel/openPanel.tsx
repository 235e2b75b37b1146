import type { Game } from '../../lfs/game';
import type { Controls } from './controls';
import { ControlsContext, Panel } from './Panel';
import { createRoot } from './renderer/root';
import { GameButtons } from './renderer/gameButtons';

/** Keeps the panel on the game's screen until the returned function is called. */
export function openPanel(game: Game, controls: Controls, report: (error: unknown) => void): () => void {
  const buttons = new GameButtons((instruction) => game.send(instruction));
  const root = createRoot(buttons, report);
  // The operator's SHIFT+B outlasts a reconnect: the panel must not come back on air by itself.
  let hidden = false;

  const draw = (): void =>
    root.render(
      hidden || !game.connected ? null : (
        <ControlsContext value={controls}>
          <Panel />
        </ControlsContext>
      ),
    );
  function drawAfresh(): void {
    buttons.forget();
    draw();
    root.redraw();
  }
  function setHidden(value: boolean): void {
    hidden = value;
    // Buttons that were on their way when SHIFT+B was pressed would stay behind, so hiding still deletes them.
    if (hidden) draw();
    else drawAfresh();
  }

  const listeners = [
    game.on('connected', drawAfresh),
    game.on('disconnected', draw),
    // A game that gives up the main camera stays linked, and would keep the buttons.
    game.leaving.on(() => root.render(null)),
    game.on('buttonsCleared', () => setHidden(true)),
    game.on('buttonsRequested', () => setHidden(false)),
    game.on('buttonClicked', ({ id }) => buttons.handlersOf(id)?.onClick?.()),
    game.on('buttonTyped', ({ id, text }) => buttons.handlersOf(id)?.onType?.(text)),
  ];
  draw();
  return () => {
    listeners.forEach((stop) => stop());
    root.render(null);
  };
}
