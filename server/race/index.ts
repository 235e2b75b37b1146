export { Race } from './race';
export { inTenths, standingOf } from './views/standing';
export { DEFAULT_SETTINGS, type Frame, type Jump } from './types';
