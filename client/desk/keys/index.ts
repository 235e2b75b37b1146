// What a panel needs to put its actions on the keyboard.
export { ActionButton, KeyedButton } from './buttons';
export { Key } from './Key';
export { actionsIn, useActions, useKeyLabel, type Action } from './registry';
