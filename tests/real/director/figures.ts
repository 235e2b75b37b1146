// How good a list of shots is, by the reference host's measures. A shot is { ms, plid }.
import { measures } from '../reference';

const SOON_MS = 4000;
/** A pass is under way for this long either side of the moment that the cars are level. */
const PASSING_MS = 1000;

/** Finds what happened in a race once, and returns a function that scores shots against it. */
export function scorer(truth) {
  const { greenMs, flagMs } = truth;
  const [passes, incidents, moments] = [measures.overtakes, measures.incidents, measures.moments].map((of) =>
    of(truth),
  );
  const seconds = Array.from({ length: (flagMs - greenMs) / 1000 }, (_, second) => greenMs + second * 1000);
  const leaders = seconds.map((ms) => measures.orderAt(truth, ms)[0].plid);

  function score(shots) {
    const onAirAt = (ms) => shots.findLast((shot) => shot.ms <= ms)?.plid;
    const within = (fromMs, toMs) => shots.filter(({ ms }) => ms > fromMs && ms <= toMs);
    const subjects = [onAirAt(greenMs), ...within(greenMs, flagMs).map(({ plid }) => plid)].filter(
      (plid, i, all) => plid && plid !== all[i - 1],
    );
    const onLeader = seconds.filter((ms, i) => onAirAt(ms) === leaders[i]);
    const reached = ({ ms, plid }) => onAirAt(ms) === plid || within(ms, ms + SOON_MS).some((one) => one.plid === plid);
    const isCut = ({ ms, by, on }) =>
      [by, on].includes(onAirAt(ms - PASSING_MS)) && within(ms - PASSING_MS, ms + PASSING_MS).length > 0;
    return {
      overtakes: Math.round(measures.coverage(passes, shots) * passes.length),
      whole: measures.seenWhole(moments, shots).length,
      incidents: incidents.filter(reached).length,
      passesCut: passes.filter(isCut).length,
      holdS: Math.floor((flagMs - greenMs) / subjects.length / 100) / 10,
      fieldPercent: Math.floor((100 * new Set(subjects).size) / truth.cars.length),
      leaderPercent: Math.floor((100 * onLeader.length) / seconds.length),
      leaderAwayS: Math.ceil(
        Math.max(...[...onLeader, flagMs].map((ms, i) => ms - (onLeader[i - 1] ?? greenMs))) / 1000,
      ),
    };
  }
  return { score, outOf: { overtakes: passes.length, whole: moments.length, incidents: incidents.length } };
}
