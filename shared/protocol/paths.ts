export const pathsCommands = {};
export const pathsChannels = {};
