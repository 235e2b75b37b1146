import { listen } from '../../common/channels';
import { attempt } from '../shell/act';
import { chordOf, type Layout } from '../../common/chord';
import { updateRegistry, useRegistry } from './registry';

const TYPING =
  'textarea, select, [contenteditable], input:not([type=checkbox], [type=radio], [type=range], [type=button])';
const PRESSABLE = 'button, a[href], summary, input';
const STEPPABLE = 'input, [role=slider]';

/** Whether the focused control has its own use for this key. */
function belongsTo(target: Element, chord: string): boolean {
  if (target.matches(TYPING)) return true;
  if (/^(Space|Enter|NumpadEnter)$/.test(chord)) return target.matches(PRESSABLE);
  return /^(Arrow|Home|End|Page)/.test(chord) && target.matches(STEPPABLE);
}

function onKeyDown(event: KeyboardEvent): void {
  const chord = chordOf(event);
  if (!chord || event.defaultPrevented || event.isComposing || document.querySelector('dialog[open]')) return;
  if (event.target instanceof HTMLElement) {
    if (chord === 'Escape') event.target.blur();
    if (belongsTo(event.target, chord)) return;
  }
  const { actions, keys } = useRegistry.getState();
  const action = actions.find(({ id }) => keys.get(id) === chord);
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || action.repeats) void attempt(action.run);
}

/** A control used with the mouse gives the focus back, or the next Space would press it again instead of cutting. */
function releaseFocusAfterMouse(): void {
  let byMouse = false;
  const release = (skip: string): void => {
    const focused = document.activeElement;
    if (byMouse && focused instanceof HTMLElement && !focused.matches(skip) && !focused.closest('dialog[open]')) {
      focused.blur();
    }
  };
  addEventListener('pointerdown', () => (byMouse = true), true);
  addEventListener('keydown', () => (byMouse = false), true);
  addEventListener('click', () => release(TYPING), true);
  addEventListener('change', () => release(':not(select)'));
}

/** Only Chromium tells, and only to a secure page. Elsewhere keys are labelled as on a US keyboard. */
function readLayout(): void {
  const { keyboard } = navigator as { keyboard?: { getLayoutMap: () => Promise<Layout> } };
  keyboard?.getLayoutMap().then(
    (layout) => useRegistry.setState({ layout }),
    () => undefined,
  );
}

export function startKeyboard(): void {
  listen('keys', (bindings) => updateRegistry({ bindings }));
  addEventListener('keydown', onKeyDown);
  addEventListener('focus', readLayout);
  releaseFocusAfterMouse();
  readLayout();
}
