import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { faultReporter } from '../../../server/web/faultReporter';
import { Notices } from '../../../shared/notices';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function reporting() {
  const notices = new Notices();
  const stacks = [];
  return { notices, stacks, report: faultReporter(notices, (line) => stacks.push(line)) };
}

test('a new fault is reported however many came before it', () => {
  const { notices, stacks, report } = reporting();
  for (let fault = 1; fault <= 500; fault++) {
    report(new Error(`number ${fault}`));
    expect(notices.list).toEqual([{ key: 'fault', text: expect.stringContaining(`(number ${fault})`) }]);
    vi.advanceTimersByTime(5000);
  }
  expect(stacks).toHaveLength(500);
});

test('a flood of different faults gives twenty reports a minute', () => {
  const { stacks, report } = reporting();
  for (let ms = 0; ms < 180_000; ms += 50) {
    report(new Error(`at ${ms}`));
    vi.advanceTimersByTime(50);
  }
  expect(stacks).toHaveLength(60);
});

test('a fault that keeps coming is reported once in ten minutes', () => {
  const { stacks, report } = reporting();
  for (let second = 0; second < 1500; second++) {
    report(new Error('the same'));
    vi.advanceTimersByTime(1000);
  }
  expect(stacks).toHaveLength(3);
});
