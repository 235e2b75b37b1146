export const crewCommands = {};
export const crewChannels = {};
