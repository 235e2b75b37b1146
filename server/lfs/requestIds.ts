/** The ReqI of each of our requests. Replay instructions choose their own, below these. */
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
