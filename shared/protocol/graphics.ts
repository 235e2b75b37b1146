export const graphicsCommands = {};
export const graphicsChannels = {};
