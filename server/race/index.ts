export { Race, type PositionSource } from './race';
export { inTenths, standingOf } from './views/standing';
export { DEFAULT_SETTINGS, type Frame, type Jump } from './types';
