// Loaded into each measured process, to report its CPU time and memory when asked.
import process from 'node:process';
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

function usage() {
  const { user, system } = process.cpuUsage();
  return { cpuMs: (user + system) / 1000, peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}

/** What is still held after a collection, less compiled code. */
function heap() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc(); gc()');
  const data = getHeapSpaceStatistics().filter((space) => !space.space_name.startsWith('code'));
  return { heldKb: data.reduce((sum, space) => sum + space.space_used_size, 0) / 1000 };
}

const ANSWERS = { usage, heap };
process.on('message', (message) => Object.hasOwn(ANSWERS, message) && process.send(ANSWERS[message]()));
process.on('disconnect', () => process.exit());
