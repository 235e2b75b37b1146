export const lookCommands = {};
export const lookChannels = {};
