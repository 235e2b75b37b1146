export const keysCommands = {};
export const keysChannels = {};
