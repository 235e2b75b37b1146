export const obsCommands = {};
export const obsChannels = {};
