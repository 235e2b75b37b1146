export const replayCommands = {};
export const replayChannels = {};
