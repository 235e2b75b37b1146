import { expect, test } from 'vitest';
import { FanOut } from '../../../server/web/fanOut';

test('a crowd is served a batch at a time, and each of them gets every update in order', async () => {
  const fanOut = new FanOut();
  const crowd = Array.from({ length: 100 }, (_, index) => `socket${index}`);
  const heard = Object.fromEntries(crowd.map((id) => [id, []]));
  const send = (ids, update) => fanOut.send(ids, (batch) => batch.forEach((id) => heard[id].push(update)));
  send(crowd, 1);
  send(crowd.slice(-1), 'snapshot');
  send(crowd, 2);
  expect(Object.values(heard).flat().length).toBe(16);
  await expect.poll(() => Object.values(heard)).toEqual([...Array(99).fill([1, 2]), [1, 'snapshot', 2]]);
});
