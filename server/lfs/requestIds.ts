/** Seeks count from 1 up to this, so that a late answer is not taken for the next seek's. */
export const LAST_SEEK_REQUEST = 200;

/** The ReqI of each of our other requests. */
export const REQUEST = {
  handshake: 250,
  button: 251,
  /** The game answers in order, so the replies to these two pings bracket a resync. */
  syncing: 252,
  synced: 253,
  question: 254,
} as const;

/** Kept for what the InSim Relay's clients send. A packet that carries one is theirs, and Gantry's model never sees it. */
export const FORWARDED_REQUEST = { button: 201, first: 202, last: 249 } as const;
