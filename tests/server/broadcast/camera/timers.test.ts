import { afterEach, expect, test, vi } from 'vitest';
import { SYSTEM_CLOCK } from '../../../../server/broadcast/clock';

afterEach(() => vi.unstubAllGlobals());

/** The gaps between turns, where `firesAt` says when a timer that is due really fires, and each turn starts `busyMs` later. */
function gapsBetweenTurns(firesAt, busyMs = 0) {
  let nowMs = 0;
  let pending;
  vi.stubGlobal('performance', { now: () => nowMs });
  vi.stubGlobal('setTimeout', (task, ms) => void (pending = { task, dueMs: nowMs + ms }));
  const turns = [];
  SYSTEM_CLOCK.every(15, () => turns.push(nowMs));
  while (turns.length < 200) {
    nowMs = firesAt(pending.dueMs, turns.length) + busyMs;
    pending.task();
  }
  vi.unstubAllGlobals();
  return turns.slice(1).map((atMs, index) => atMs - turns[index]);
}

test("with Windows' coarse timers and a busy server, no tick is missed", () => {
  const tick = 15.625;
  const gaps = gapsBetweenTurns((dueMs) => Math.ceil(dueMs / tick) * tick, 4);
  expect(new Set(gaps)).toEqual(new Set([tick]));
});

test('a late turn neither shifts the beat nor brings a burst', () => {
  const lateMs = { 10: 3, 20: 100 };
  const gaps = gapsBetweenTurns((dueMs, turn) => dueMs + (lateMs[turn] ?? 0));
  expect(gaps.slice(8, 12)).toEqual([15, 18, 12, 15]);
  expect(gaps.slice(19, 22)).toEqual([115, 10, 15]);
});

test('a task can stop its own timer', () => {
  vi.useFakeTimers();
  const task = vi.fn(() => stop());
  const stop = SYSTEM_CLOCK.every(15, task);
  vi.advanceTimersByTime(100);
  vi.useRealTimers();
  expect(task).toHaveBeenCalledOnce();
});
