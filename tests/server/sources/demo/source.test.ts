import { expect, test } from 'vitest';
import { gameAt, startGantry } from '../../../support/gantry';

test('a first start follows the demo, marked as such, with gauges, classes and teams, and an untouched roster', async () => {
  const { app, subscribe } = await startGantry();
  const { latest } = subscribe('link');
  const positions = await app.game.next('positions', 20_000, ({ requested }) => !requested);
  expect(positions.cars).toHaveLength(24);
  expect(await app.game.next('gauges', 10_000)).toMatchObject({ plid: app.game.state.viewPlid });
  await expect.poll(() => latest.link, { timeout: 10_000 }).toMatchObject({ status: 'connected', demo: true });

  const rows = app.channels.read('timing');
  expect(new Set(rows.map(({ className }) => className))).toEqual(new Set(['GT', 'Touring']));
  expect(rows.filter(({ team, colour, country }) => team && colour && country)).toHaveLength(24);
  expect(app.channels.read('roster').drivers).toBe(0);
}, 40_000);

test('the league night can be chosen, and its safety car has no place', async () => {
  const { app, command, state } = await startGantry({ source: gameAt(0) });
  await command('source.set', { source: { kind: 'demo', race: 'leagueNight' } });
  await expect.poll(() => app.channels.read('officials'), { timeout: 20_000 }).toMatchObject([{ name: 'Safety Car' }]);
  expect(await state()).toMatchObject({ session: { kind: 'race' }, standings: { length: 24 } });
}, 40_000);
