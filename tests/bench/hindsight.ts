// Planning the shots of a scanned hour.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { planShots } from '../../server/broadcast/hindsight/plan';
import { MAX_EVENTS } from '../../server/broadcast/replay/landmarks';
import { inSlices } from '../../server/track/slices';
import { busyScan } from '../support/scans';
import { fixed } from './rig';

const CAMERA_BEAT_MS = 15;

/** With as many events as a scan holds, which is several times a real hour's. */
export async function hindsight() {
  const scan = busyScan(MAX_EVENTS);
  // What loading the bench left behind is not the planner's to collect.
  globalThis.gc();
  const startMs = performance.now();
  let planned = false;
  const options = { style: 'lively', favouredPlids: [5], ignoredPlids: [] };
  void inSlices(planShots(scan, options)).then(() => (planned = true));
  let longestMs = 0;
  while (!planned) {
    const wallMs = performance.now();
    const usage = process.cpuUsage();
    await nextTurn();
    // Wall time also counts other programs, and processor time other threads, so the smaller is the nearer.
    const { user, system } = process.cpuUsage(usage);
    longestMs = Math.max(longestMs, Math.min(performance.now() - wallMs, (user + system) / 1000));
  }
  const tookMs = performance.now() - startMs;
  const share = longestMs / CAMERA_BEAT_MS;
  return [
    ['Planning an hour of 30 cars', `${fixed(tookMs / 1000, 2)} s`, 'under 2 s', tookMs < 2000],
    ['Longest slice of planning', `${fixed(share, 2)} of the time between camera packets`, 'under 1', share < 1],
  ];
}
