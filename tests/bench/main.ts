// `npm run bench` runs every measure, and `npm run bench -- relay viewers` only those. docs/performance.md has the method.
import { cpus } from 'node:os';
import { framing, keyPress, spacing } from './camera';
import { edge } from './edge';
import { endurance } from './endurance';
import { longRace } from './longRace';
import { overlayFrames, overlayMemory } from './overlay';
import { relay } from './relay';
import { Rig } from './rig';
import { scale } from './scale';
import { realTraffic, viewers } from './viewers';

const MEASURES = {
  relay,
  keyPress,
  spacing,
  framing,
  overlayFrames,
  viewers,
  realTraffic,
  edge,
  scale,
  longRace,
  endurance,
  overlayMemory,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
const unknown = names.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown) {
  console.error(`There is no measure called ${unknown}. There are: ${Object.keys(MEASURES).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
console.log('| Measure | Result | Target | Met |\n| --- | --- | --- | --- |');
for (const name of names) {
  const rig = new Rig();
  try {
    for (const [measure, result, target = '', met] of await MEASURES[name](rig)) {
      console.log(`| ${measure} | ${result} | ${target} | ${met === undefined ? '' : met ? 'yes' : 'no'} |`);
    }
  } finally {
    await rig.close();
  }
}
