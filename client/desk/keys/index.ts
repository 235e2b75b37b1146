// What a panel needs to put its actions on the keyboard.
export { ActionButton, Key, KeyedButton } from './buttons';
export { actionsIn, useActions, useKeyLabel, type Action } from './registry';
