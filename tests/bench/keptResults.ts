import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Archive } from '../../server/league/results/archive';
import { fromVersion1 } from '../../server/league/results/version1';
import { Notices } from '../../shared/notices';
import { diff } from '../../shared/patch';
import { makeFolder, removeFolder } from '../support/scratch';
import { fixed, median } from './rig';

const COUNTS = [50, 5000];
const ROUNDS = 15;
const OPEN_ROUNDS = 5;
const RACE = join(import.meta.dirname, '../server/store/released/0.2.0/results/f1618a5ca10a.json');

async function msOf(task) {
  const startedAt = performance.now();
  await task();
  return performance.now() - startedAt;
}

async function msToOpen(folder) {
  const archive = new Archive(folder, new Notices());
  const ms = await msOf(() => archive.open());
  await archive.close();
  return ms;
}

/** A folder of `count` copies of a race of 24 cars and 10 laps, with no index. */
function fill(count) {
  const folder = join(makeFolder(), 'results');
  mkdirSync(folder);
  const { data } = JSON.parse(readFileSync(RACE, 'utf8'));
  const recordAt = (index) =>
    fromVersion1(data, { id: `r${index}`, endedAt: new Date(1.7e12 + index * 3.6e6).toISOString(), rehearsal: false });
  for (let index = 0; index < count; index++)
    writeFileSync(join(folder, `r${index}.json`), JSON.stringify({ version: 2, data: recordAt(index) }));
  return { folder, recordAt };
}

async function measure(count) {
  const { folder, recordAt } = fill(count);
  try {
    const rebuilds = [];
    const opens = [];
    for (let round = 0; round < OPEN_ROUNDS; round++) {
      rmSync(join(folder, 'index.json'), { force: true });
      rebuilds.push(await msToOpen(folder));
      opens.push(await msToOpen(folder));
    }
    const archive = new Archive(folder, new Notices());
    await archive.open();
    if (archive.list.length !== count) throw new Error(`Only ${archive.list.length} of ${count} results are listed.`);
    /** With the patch that the `keptResults` channel sends for it. */
    const save = (record) => {
      const before = archive.list;
      return msOf(() => archive.put(record).then(() => JSON.stringify(diff(before, archive.list))));
    };
    const again = [];
    const first = [];
    for (let round = 0; round < ROUNDS; round++) {
      first.push(await save(recordAt(count + round)));
      again.push(await save(recordAt(count + round)));
    }
    await archive.close();
    return { rebuildMs: median(rebuilds), openMs: median(opens), firstMs: median(first), againMs: median(again) };
  } finally {
    rmSync(folder, { recursive: true });
    removeFolder(join(folder, '..'));
  }
}

export async function keptResults() {
  // The first run pays for compiling.
  await measure(COUNTS[0]);
  const few = await measure(COUNTS[0]);
  const many = await measure(COUNTS[1]);
  const row = (title, key, most) => {
    const ratio = many[key] / few[key];
    const result = `${fixed(ratio, 1)}× the time (${fixed(many[key], 0)} ms)`;
    return [`5,000 kept results, against 50: ${title}`, result, `at most ${most}×`, ratio <= most];
  };
  return [
    row('saving a session again', 'againMs', 3),
    row('saving a new one, and sending the list', 'firstMs', 10),
    row('opening the list', 'openMs', 100),
    row('rebuilding the list from the files', 'rebuildMs', 100),
  ];
}
