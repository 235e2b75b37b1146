export const trackCommands = {};
export const trackChannels = {};
