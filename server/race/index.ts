export { Race } from './race';
export { standingOf } from './views/standing';
export { DEFAULT_SETTINGS, type Frame, type Jump } from './types';
