// The demo's cars and drivers. The people and teams are fictional.
import type { ScenarioDriver } from '../../lfs/simulator/scenario';

export interface Model {
  code: string;
  className: string;
  /** In metres and seconds. */
  topSpeed: number;
  acceleration: number;
  braking: number;
  grip: number;
  gears: number;
  maxRpm: number;
}

const GT: Model = {
  code: 'FZR',
  className: 'GT',
  gears: 6,
  maxRpm: 8500,
  topSpeed: 82,
  acceleration: 12,
  braking: 18,
  grip: 21,
};
const TOURING: Model = {
  code: 'XFR',
  className: 'Touring',
  gears: 5,
  maxRpm: 8000,
  topSpeed: 66,
  acceleration: 9.6,
  braking: 16,
  grip: 18,
};

const TEAMS = {
  ember: { name: 'Ember Racing', colour: '#e8402a', textColour: 1, model: GT },
  north: { name: 'Northlight', colour: '#2f8cff', textColour: 6, model: GT },
  verde: { name: 'Scuderia Verde', colour: '#1fb866', textColour: 2, model: GT },
  kumo: { name: 'Kumo Works', colour: '#f2f2f2', textColour: 7, model: GT },
  sable: { name: 'Sable Motorsport', colour: '#f5b81c', textColour: 3, model: GT },
  orchid: { name: 'Orchid GP', colour: '#c05cf0', textColour: 5, model: GT },
  tide: { name: 'Riptide', colour: '#19c6c9', textColour: 6, model: TOURING },
  fox: { name: 'Foxglove Garage', colour: '#ff6fae', textColour: 5, model: TOURING },
  amber: { name: 'Amber Lane', colour: '#ff8a1f', textColour: 3, model: TOURING },
  lime: { name: 'Limestone', colour: '#b4dc2c', textColour: 2, model: TOURING },
  indigo: { name: 'Indigo Autosport', colour: '#7078ff', textColour: 4, model: TOURING },
  iron: { name: 'Ironbridge', colour: '#b08968', textColour: 1, model: TOURING },
};

/** Number, name, country, team, and the nickname where it is not made from the name. Quickest first in each class. */
const ENTRIES: [number, string, string, keyof typeof TEAMS, string?][] = [
  [7, 'Aino Halvari', 'FI', 'north'],
  [21, 'Mateo Quiroga', 'AR', 'ember'],
  [3, 'Ren Takamori', 'JP', 'kumo', '高森 蓮'],
  [44, 'Giulia Ferrante', 'IT', 'verde'],
  [12, 'Callum Ashdown', 'GB', 'sable'],
  [9, 'Jiří Dvořáček', 'CZ', 'orchid'],
  [22, 'Inês Valadão', 'PT', 'ember'],
  [8, 'Søren Lykke', 'DK', 'north'],
  [45, 'Théo Marchal', 'FR', 'verde'],
  [14, 'Naledi Mokoena', 'ZA', 'sable'],
  [4, 'Harper Linwood', 'AU', 'kumo'],
  [10, 'Lukas Brandner', 'AT', 'orchid'],
  [51, 'Femke Oosterhuis', 'NL', 'tide'],
  [63, 'Caio Brandão', 'BR', 'amber'],
  [77, 'Nikos Alexiou', 'GR', 'indigo', 'Ν.Αλεξίου'],
  [58, 'Maja Wróbel', 'PL', 'fox'],
  [88, 'Emre Yıldıran', 'TR', 'iron'],
  [70, 'Niamh Corrigan', 'IE', 'lime'],
  [52, 'Boyan Stoilov', 'BG', 'tide', 'Б.Стоилов'],
  [64, 'Lucía Arriaga', 'ES', 'amber'],
  [78, 'Jonas Weidner', 'DE', 'indigo'],
  [59, 'Dalia Žukaitė', 'LT', 'fox'],
  [89, 'Wyatt Delaney', 'US', 'iron'],
  [71, 'Elin Sjöholm', 'SE', 'lime'],
];

export interface Driver extends ScenarioDriver {
  /** Its place in `DRIVERS`, which is also its pit box. */
  index: number;
  name: string;
  country: string;
  team: { name: string; colour: string };
  model: Model;
  /** A factor on the car's pace. */
  skill: number;
}

export const DRIVERS: Driver[] = ENTRIES.map(([number, name, country, teamKey, nickname], index) => {
  const { model, textColour, ...team } = TEAMS[teamKey];
  const shown = `^${textColour}${number} ^7${nickname ?? name.replace(/^(.)\S+ /, '$1.')}`;
  const plainName = name.normalize('NFD').replace(/[^A-Za-z]/g, '');
  return {
    index,
    number,
    name,
    country,
    team,
    model,
    // As in the game, the ids are neither equal nor small.
    plid: 3 + index * 7,
    ucid: index + 1,
    userName: `demo_${plainName.toLowerCase()}`,
    nickname: shown,
    skill: 1 - (index % 12) * 0.0016,
  };
});

/** Only in the league night. To the game it is a player like any other, and its driver is an admin. */
export const SAFETY_CAR: Driver = {
  index: DRIVERS.length,
  number: 0,
  name: 'Safety Car',
  country: 'GB',
  team: { name: 'Race control', colour: '#ffb000' },
  model: { ...GT, code: 'FZ5' },
  plid: 3 + DRIVERS.length * 7,
  ucid: DRIVERS.length + 1,
  userName: 'demo_racecontrol',
  nickname: '^3Safety Car',
  admin: true,
  skill: 1,
};
