import { expect, test } from 'vitest';
import { listen } from '../../../server/web/listen';
import { Notices } from '../../../shared/notices';

const reserving = (fromPort, toPort) => ({
  listen: async (port) => (port < fromPort || port > toPort ? port : Promise.reject({ code: 'EACCES' })),
});

test.each([
  [4700, 4799, 4847],
  [4747, 5046, 5047],
])('with ports %i to %i reserved, Gantry takes %i and says so', async (fromPort, toPort, port) => {
  const notices = new Notices();
  expect(await listen(reserving(fromPort, toPort), { host: '127.0.0.1' }, notices)).toBe(port);
  expect(notices.list).toMatchObject([{ text: expect.stringContaining(`Point OBS at port ${port}`) }]);
});

test('a reserved port that was asked for is refused', async () => {
  await expect(listen(reserving(4700, 4799), { host: '127.0.0.1', port: 4750 }, new Notices())).rejects.toThrow(
    'Port 4750',
  );
});
