// Made-up scans. Car n has PLID n, and keeps place n unless told otherwise.

export const GREEN_MS = 10_000;

export const happens = (kind, timeMs, plids, position = Math.min(...plids), more = {}) => ({
  kind,
  timeMs,
  lap: 1,
  text: `${kind} ${plids.join(' ')}`,
  plids,
  position,
  ...more,
});

/** It has a start and a finish besides `events`. */
export function madeUpScan(events, { cars = 20, flagMs = 600_000 } = {}) {
  const all = [happens('start', GREEN_MS, [1]), ...events, happens('finish', flagMs, [1])];
  const run = (plid) => ({ plid, name: `Car ${plid}`, fromMs: 0, toMs: flagMs + 30_000, places: [[0, plid]] });
  return {
    track: 'BL1',
    racing: true,
    laps: [{ lap: 1, timeMs: GREEN_MS }],
    events: all.sort((a, b) => a.timeMs - b.timeMs),
    runs: Array.from({ length: cars }, (_, index) => run(index + 1)),
  };
}

/** Passes all through the field at even steps, with a spin for every ninth. */
export function busyScan(count, { cars = 30, flagMs = 3_600_000 } = {}) {
  const events = Array.from({ length: count }, (_, index) => {
    const timeMs = Math.round(30_000 + ((flagMs - 40_000) * index) / count);
    const place = 1 + ((index * index * 7 + index * 13) % (cars - 1));
    return index % 9 === 8 ? happens('spin', timeMs, [place]) : happens('overtake', timeMs, [place + 1, place]);
  });
  return madeUpScan(events, { cars, flagMs });
}
