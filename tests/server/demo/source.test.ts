import { expect, test } from 'vitest';
import { startGantry } from '../../support/gantry';

test('a first start follows the demo, with positions and gauges, and is marked as the demo', async () => {
  const { app, subscribe } = await startGantry();
  const { latest } = subscribe('link');
  const positions = await app.game.next('positions', 20_000, ({ requested }) => !requested);
  expect(positions.cars).toHaveLength(24);
  expect(await app.game.next('gauges', 10_000)).toMatchObject({ plid: app.game.state.viewPlid });
  await expect.poll(() => latest.link).toMatchObject({ status: 'connected', demo: true });
}, 40_000);
