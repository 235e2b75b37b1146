export { Race } from './race';
export { standingOf } from './standing';
export { DEFAULT_SETTINGS, type Frame, type Jump } from './types';
