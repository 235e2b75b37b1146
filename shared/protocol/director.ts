export const directorCommands = {};
export const directorChannels = {};
