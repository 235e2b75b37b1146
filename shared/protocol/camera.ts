export const cameraCommands = {};
export const cameraChannels = {};
