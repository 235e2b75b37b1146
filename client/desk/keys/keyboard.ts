import { listen } from '../../common/channels';
import { chordOf } from '../../common/chord';
import { followLayout, isDialogOpen, isTyping, releaseFocusAfterMouse } from '../../common/keyboard';
import { attempt } from '../shell/act';
import { updateRegistry, useRegistry } from './registry';

const PRESSABLE = 'button, a[href], summary, input';
const STEPPABLE = 'input, [role=slider]';

/** Whether the focused control has its own use for this key. */
function belongsTo(target: Element, chord: string): boolean {
  if (/^(Space|Enter|NumpadEnter)$/.test(chord)) return target.matches(PRESSABLE);
  return /^(Arrow|Home|End|Page)/.test(chord) && target.matches(STEPPABLE);
}

function onKeyDown(event: KeyboardEvent): void {
  const chord = chordOf(event);
  if (!chord || event.defaultPrevented || event.isComposing || isDialogOpen()) return;
  if (event.target instanceof HTMLElement) {
    if (chord === 'Escape') event.target.blur();
    if (isTyping(event) || belongsTo(event.target, chord)) return;
  }
  const { actions, keys } = useRegistry.getState();
  const action = actions.find(({ id }) => keys.get(id) === chord);
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || action.repeats) void attempt(action.run);
}

export function startKeyboard(): void {
  listen('keys', (bindings) => updateRegistry({ bindings }));
  addEventListener('keydown', onKeyDown);
  releaseFocusAfterMouse();
  followLayout();
}
