// `npm run bench` runs every measure, and `npm run bench -- overhead viewers` only those. docs/performance.md has the method.
import { cpus } from 'node:os';
import { framing, keyPress, spacing } from './camera';
import { edge } from './edge';
import { endurance } from './endurance';
import { keptResults } from './keptResults';
import { hindsight } from './hindsight';
import { longRace } from './longRace';
import { overhead } from './overhead';
import { overlayCost, overlayFrames, overlayMemory } from './overlay';
import { reference, Rig, Skipped } from './rig';
import { scale } from './scale';
import { tags } from './tags';
import { realTraffic, viewers } from './viewers';

const MEASURES = {
  overhead,
  keyPress,
  spacing,
  framing,
  tags,
  overlayFrames,
  overlayCost,
  viewers,
  realTraffic,
  edge,
  scale,
  keptResults,
  longRace,
  hindsight,
  endurance,
  overlayMemory,
};

const asked = process.argv.slice(2).map((name) => (name === 'relay' ? 'overhead' : name));
const names = asked.length > 0 ? asked : Object.keys(MEASURES);
const unknown = names.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown) {
  console.error(`There is no measure called ${unknown}. There are: ${Object.keys(MEASURES).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
if (!reference) {
  console.log('The reference host is not in ../shared, so the demo stands in for its races. The demo has fewer cars');
  console.log('than the 48 that the targets are set for, so do not compare these figures with docs/performance.md.\n');
}
console.log('| Measure | Result | Target | Met |\n| --- | --- | --- | --- |');
for (const name of names) {
  const rig = new Rig();
  try {
    for (const [measure, result, target = '', met] of await MEASURES[name](rig)) {
      console.log(`| ${measure} | ${result} | ${target} | ${met === undefined ? '' : met ? 'yes' : 'no'} |`);
    }
  } catch (error) {
    if (!(error instanceof Skipped)) throw error;
    console.log(`| ${name} | Skipped: ${error.message} | | |`);
  } finally {
    await rig.close();
  }
}
