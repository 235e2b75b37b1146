// A chord is a key's physical position (KeyboardEvent.code) after its modifiers: `KeyQ`, `Ctrl+Alt+Shift+Digit1`.

type KeyPress = Pick<KeyboardEvent, 'code' | 'key' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey'>;

/** What each position prints on the user's keyboard, where that is known. */
export type Layout = ReadonlyMap<string, string>;

export const QUESTION_MARK = 'Shift+Slash';

const NAMES: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Backquote: '`',
  Backslash: '\\',
  Backspace: '⌫',
  BracketLeft: '[',
  BracketRight: ']',
  Comma: ',',
  Delete: 'Del',
  Equal: '=',
  Escape: 'Esc',
  Insert: 'Ins',
  Minus: '-',
  PageDown: 'PgDn',
  PageUp: 'PgUp',
  Period: '.',
  Quote: "'",
  Semicolon: ';',
  Slash: '/',
};

/** Undefined for a modifier alone, and for the system's own shortcuts. */
export function chordOf({ code, key, ctrlKey, altKey, shiftKey, metaKey }: KeyPress): string | undefined {
  if (metaKey || /^(Control|Alt|Shift|Meta|OS|Unidentified|$)/.test(code)) return undefined;
  // The one key that goes by its character, since people are told to press "?" and layouts put it all over.
  if (key === '?') return QUESTION_MARK;
  return `${ctrlKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}${code}`;
}

export function chordLabel(chord: string, layout: Layout): string {
  if (chord === QUESTION_MARK) return '?';
  const codeAt = chord.lastIndexOf('+') + 1;
  return chord.slice(0, codeAt).replace('Shift+', '⇧') + positionLabel(chord.slice(codeAt), layout);
}

function positionLabel(code: string, layout: Layout): string {
  // French and Czech keyboards print other characters on the number row, but the digits are on the caps too.
  if (code.startsWith('Digit')) return code.slice(5);
  const printed = layout.get(code)?.trim();
  if (printed) return printed.toUpperCase().length === 1 ? printed.toUpperCase() : printed;
  return NAMES[code] ?? code.replace(/^Key/, '').replace(/^Numpad/, 'Num ');
}
