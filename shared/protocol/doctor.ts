export const doctorCommands = {};
export const doctorChannels = {};
