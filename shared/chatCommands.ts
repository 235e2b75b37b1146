/** What can follow `/o` in the game's chat. The desk lists these, and so does `/o help`. */
export const CHAT_COMMANDS = [
  ['21, p3 or a name', 'cuts to that car'],
  ['track, heli, tv, cockpit, chase', 'changes camera; a car may follow, as in /o heli 21'],
  ['manual, assisted, auto', 'sets the director'],
  ['next', "cuts to the director's best suggestion"],
  ['back', 'cuts back to the shot before'],
  ['pause, +5, -30', 'pauses or plays the replay, or skips by seconds'],
  ['event, return', 'replays the last event, and goes back'],
  ['flag green, formation, sc, vsc, red', "sets the race's state, as in /o flag sc"],
  ['replay', 'plays an instant replay from OBS'],
  ['clear', 'takes all graphics off'],
  ['panel', 'shows or hides the buttons'],
] as const;
