import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chapterLines } from '../../../../server/broadcast/highlights/chapters';
import { pickClips } from '../../../../server/broadcast/highlights/pick';
import { openSettings } from '../../../../server/broadcast/settings';
import { parseStored } from '../../../../server/store/fileFormat';
import { phrasesIn } from '../../../../shared/language/catalogue';
import { createWords } from '../../../../shared/language/words';
import { busyScan, GREEN_MS, happens, madeUpScan } from '../../../support/scans';

const pick = (scan, lengthMs, plid = undefined) => pickClips(scan, { lengthMs, plid, fromMs: 0, toMs: 630_000 });
const shows = (clips, ms) => clips.some(({ fromMs, toMs }) => fromMs <= ms && ms <= toMs);

test('a reel has the length asked for, in order and with no overlaps, however much or little happens', () => {
  const holds = (count, lengthMs) => {
    const clips = pick(busyScan(count, { flagMs: 600_000 }), lengthMs);
    expect(clips.reduce((sum, { fromMs, toMs }) => sum + toMs - fromMs, 0)).toBe(lengthMs);
    expect(clips.filter(({ fromMs, toMs }, i) => toMs <= fromMs || fromMs < (clips[i - 1]?.toMs ?? 0))).toEqual([]);
    expect([shows(clips, GREEN_MS), shows(clips, 600_000)]).toEqual([true, true]);
  };
  fc.assert(fc.property(fc.nat(150), fc.integer({ min: 10_000, max: 600_000 }), holds), { seed: 15, numRuns: 40 });
});

test('changes of lead go in first, and then the best of the rest', () => {
  const scan = madeUpScan([
    happens('overtake', 100_000, [15, 14]),
    happens('leadChange', 200_000, [2, 1]),
    happens('spin', 300_000, [3]),
    happens('overtake', 400_000, [5, 4]),
  ]);
  const kinds = (lengthMs) => pick(scan, lengthMs).map(({ title }) => /(\w+) \d/.exec(title.replace('Lap 1', ''))[1]);
  expect(kinds(20_000)).toEqual(['start', 'leadChange', 'finish']);
  expect(kinds(55_000)).toEqual(['start', 'leadChange', 'spin', 'finish']);
  expect(kinds(70_000)).toEqual(['start', 'leadChange', 'spin', 'overtake', 'finish']);
});

test("one driver's reel follows that car from its start to its finish", () => {
  const scan = madeUpScan([
    happens('overtake', 100_000, [15, 14]),
    happens('spin', 300_000, [3]),
    happens('finish', 615_000, [14]),
  ]);
  const clips = pick(scan, 60_000, 14);
  expect(new Set(clips.map(({ plid }) => plid))).toEqual(new Set([14]));
  expect([GREEN_MS, 100_000, 615_000].map((ms) => shows(clips, ms))).toEqual([true, true, true]);
  expect(() => pick(scan, 60_000, 99)).toThrow('No car in this replay has PLID 99');
});

test('a reel longer than the replay is refused with what there is', () => {
  expect(() => pick(madeUpScan([]), 900_000)).toThrow('This replay has only 10:30 to show');
});

test('chapters begin at 0:00, and a clip too short for one joins the one before', () => {
  const clips = [300, 9900, 12_000, 30_000, 65_000].map((timeMs, index) => ({ timeMs, title: `<Clip>\n${index}` }));
  expect(chapterLines(clips, 74_000)).toBe('0:00 Clip 0 / Clip 1\n0:12 Clip 2\n0:30 Clip 3 / Clip 4');
});

test("titles are in the league's language, and a scan from before events kept their parameters keeps its English", () => {
  const source = { kind: 'spin', names: ['Ann'] };
  const scan = madeUpScan([happens('spin', 100_000, [1], 1, { source }), happens('off', 300_000, [2])]);
  const request = { lengthMs: 90_000, fromMs: 0, toMs: 630_000 };
  const titles = pickClips(scan, request, createWords('de', phrasesIn('de'))).map(({ title }) => title);
  expect(titles).toEqual(expect.arrayContaining(['Runde 1: Ann dreht sich', 'Runde 1: off 2', 'Runde 1: Car 1 führt']));
});

test('a file of scans in version 1 opens whole', () => {
  const data = [{ replay: 'Round 1', seconds: 630, ...busyScan(10) }];
  const open = (name, format) => name === 'scans.json' && parseStored(JSON.stringify({ version: 1, data }), format);
  expect(openSettings({ open }).scans).toEqual(data);
});
