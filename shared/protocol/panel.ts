export const panelCommands = {};
export const panelChannels = {};
