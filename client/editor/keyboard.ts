import { create } from 'zustand';
import { chordLabel, chordOf, type Layout } from '../common/chord';
import { importFiles } from './actions/files';
import { addKeysFromCp } from './actions/keys';
import { ACTIONS } from './actions/table';
import { attempt, setEditor } from './state/store';
import { holdKey, releaseKeys } from './viewport/flight';

const TYPING = 'textarea, select, input:not([type=checkbox], [type=file])';

const useLayout = create<{ layout: Layout }>(() => ({ layout: new Map() }));

/** Names a chord as it is printed on the user's keyboard. */
export function useChordLabel(): (chord: string) => string {
  const { layout } = useLayout();
  return (chord) => chordLabel(chord, chord.startsWith('Ctrl+') ? new Map() : layout);
}

/** Keys go by position, but undo, redo and copy go by their letter, as in every other program. */
function editorChord(event: KeyboardEvent): string | undefined {
  const { key, altKey, shiftKey } = event;
  const ctrlKey = event.ctrlKey || event.metaKey;
  const code = ctrlKey && /^[a-z]$/i.test(key) ? `Key${key.toUpperCase()}` : event.code;
  return chordOf({ code, key, ctrlKey, altKey, shiftKey, metaKey: false });
}

const busyTyping = ({ target }: Event): boolean =>
  Boolean(document.querySelector('dialog[open]')) || (target instanceof Element && target.matches(TYPING));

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

function blur(selector: string): void {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused.matches(selector) && !focused.closest('dialog')) focused.blur();
}

export function startKeyboard(): void {
  const { keyboard } = navigator as { keyboard?: { getLayoutMap: () => Promise<Layout> } };
  keyboard?.getLayoutMap().then(
    (layout) => useLayout.setState({ layout }),
    () => undefined,
  );
  addEventListener('keydown', onKeyDown);
  addEventListener('keyup', (event) => releaseKeys(event));
  addEventListener('blur', () => releaseKeys());

  // A field is finished before a click can select something else, and a clicked control gives the keys back.
  let byMouse = false;
  const onPress = ({ target }: Event): void => {
    byMouse = true;
    if (!(target instanceof Element && target.closest('.message'))) setEditor({ message: null });
    if (target !== document.activeElement) blur('input');
  };
  addEventListener('pointerdown', onPress, true);
  addEventListener('keydown', () => (byMouse = false), true);
  addEventListener('click', () => byMouse && blur('button, [type=checkbox]'));
  addEventListener('change', () => byMouse && blur('select'));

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
