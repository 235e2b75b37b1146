export const rosterCommands = {};
export const rosterChannels = {};
