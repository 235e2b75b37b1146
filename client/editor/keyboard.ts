import { chordLabel, chordOf } from '../common/chord';
import { followLayout, isDialogOpen, isTyping, releaseFocusAfterMouse, useLayout } from '../common/keyboard';
import { importFiles } from './actions/files';
import { addKeysFromCp } from './actions/keys';
import { ACTIONS } from './actions/table';
import { attempt, setEditor } from './state/store';
import { holdKey, releaseKeys } from './viewport/flight';

/** Names a chord as it is printed on the user's keyboard. */
export function useChordLabel(): (chord: string) => string {
  const layout = useLayout();
  return (chord) => chordLabel(chord, chord.startsWith('Ctrl+') ? new Map() : layout);
}

/** Keys go by position, but undo, redo and copy go by their letter, as in every other program. */
function editorChord(event: KeyboardEvent): string | undefined {
  const { key, altKey, shiftKey } = event;
  const ctrlKey = event.ctrlKey || event.metaKey;
  const code = ctrlKey && /^[a-z]$/i.test(key) ? `Key${key.toUpperCase()}` : event.code;
  return chordOf({ code, key, ctrlKey, altKey, shiftKey, metaKey: false });
}

const busyTyping = (event: Event): boolean => isDialogOpen() || isTyping(event);

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || busyTyping(event)) return;
  if (holdKey(event)) return event.preventDefault();
  const chord = editorChord(event);
  if (chord === 'Space' && event.target instanceof Element && event.target.matches('button, input')) return;
  if (chord === 'Ctrl+KeyC' && getSelection()?.toString()) return;
  const action = Object.values(ACTIONS).find(({ keys }) => chord && keys.includes(chord));
  if (!action) return;
  event.preventDefault();
  if (event.repeat && !action.repeats) return;
  setEditor({ message: null });
  attempt(action.run);
}

/** A field is finished before a click can select something else. */
function onPress({ target }: Event): void {
  if (!(target instanceof Element && target.closest('.message'))) setEditor({ message: null });
  const focused = document.activeElement;
  if (focused instanceof HTMLInputElement && focused !== target && !focused.closest('dialog')) focused.blur();
}

export function startKeyboard(): void {
  followLayout();
  releaseFocusAfterMouse();
  addEventListener('pointerdown', onPress, true);
  addEventListener('keydown', onKeyDown);
  addEventListener('keyup', (event) => releaseKeys(event));
  addEventListener('blur', () => releaseKeys());

  addEventListener('paste', (event) => {
    if (!busyTyping(event)) attempt(() => addKeysFromCp(event.clipboardData?.getData('text') ?? ''));
  });
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    attempt(() => importFiles(files));
  });
}
