export const PRESET_COUNT = 10;
export const MIN_MOVE_MS = 100;
export const MAX_MOVE_MS = 60_000;
