export const STATUS_WORDS = { connected: 'Connected', connecting: 'Connecting', down: 'Not connected' };
