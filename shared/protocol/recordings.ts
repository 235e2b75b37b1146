export const recordingsCommands = {};
export const recordingsChannels = {};
