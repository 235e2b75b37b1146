export const MAX_KEYS = 1000;
export const MAX_PATHS = 500;
export const MAX_PATH_MS = 86_400_000;
export const MIN_KEY_GAP_MS = 1;
/** The game's fixed-point numbers end just above this. */
export const MAX_METRES = 32_000;
export const MIN_FOV = 1;
export const MAX_FOV = 170;
