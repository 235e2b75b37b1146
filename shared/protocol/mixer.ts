export const mixerCommands = {};
export const mixerChannels = {};
