// What a panel needs to put its actions on the keyboard.
export { ActionButton, Key } from './Key';
export { useActions, useKeyLabel, type Action } from './registry';
