import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { DEMO_ROSTER } from '../../../../server/sources/demo/roster';
import { startGantryOnDemo } from '../../../support/demo';
import { startGantry } from '../../../support/gantry';

const put = async ({ url }, body) => {
  const response = await fetch(`${url}/api/roster`, { method: 'PUT', body });
  return { status: response.status, body: await response.json() };
};
const rosterOf = async ({ url }) => (await fetch(`${url}/api/roster.json`)).json();
const nameOf = async (gantry, user) => (await gantry.state()).standings.find((row) => row.userName === user)?.name;
const [FIRST, SECOND] = DEMO_ROSTER;
const PATIENTLY = { timeout: 15_000 };
vi.setConfig({ testTimeout: 90_000 });

test('an imported roster names the cars whatever the letter case, and is there after a restart', async () => {
  const gantry = await startGantryOnDemo();
  const answer = await put(gantry, `Username;Name;Paid\n${FIRST.userName.toUpperCase()};Real Name;yes`);
  expect(answer).toEqual({ status: 200, body: { drivers: 1, assumed: null, ignored: ['Paid'] } });
  expect(await nameOf(gantry, FIRST.userName)).toBe('Real Name');
  await gantry.close();
  expect(await rosterOf(await startGantry({ dataFolder: gantry.dataFolder }))).toMatchObject([{ name: 'Real Name' }]);
});

test('a bad or oversized file leaves the old roster, and one just under 2 MB is taken', async () => {
  const gantry = await startGantryOnDemo();
  const rows = Array.from({ length: 10_000 }, (_, at) => `user${at},${'x'.repeat(190)}\n`).join('');
  expect((await put(gantry, `username,team\n${rows}`)).body.drivers).toBe(10_000);
  expect(await put(gantry, 'username,colour\na,red\nb,rde')).toMatchObject({
    status: 400,
    body: { error: expect.stringMatching(/^Line 3/) },
  });
  expect((await put(gantry, `username,team\n${rows}${rows}`)).body.error).toContain('2 MB');
  expect(await rosterOf(gantry)).toHaveLength(10_000);
});

test('rows are added, changed, renamed and removed, and each step can be taken back', async () => {
  const gantry = await startGantryOnDemo();
  const set = (userName, cells) => gantry.command('roster.set', { userName, cells });
  await set('anna', { country: 'Sweden', number: '07' });
  await set('bo');
  expect((await set('ANNA', { userName: 'Bo' })).body.error).toContain('already has a row');
  expect((await set('anna', { country: 'Narnia' })).status).toBe(400);
  await set('anna', { userName: 'anne', number: '' });
  await gantry.command('roster.remove', { userName: 'bo' });
  expect(await rosterOf(gantry)).toMatchObject([{ userName: 'anne', country: 'SE', number: null }]);
  await gantry.command('roster.undo');
  await gantry.command('roster.undo');
  expect(await rosterOf(gantry)).toMatchObject([{ userName: 'anna', number: '07' }, { userName: 'bo' }]);
});

test("adding the session's drivers leaves the rows that exist as they are", async () => {
  const gantry = await startGantryOnDemo();
  await put(gantry, `username,name\n${FIRST.userName},Kept`);
  const { body } = await gantry.command('roster.addSession');
  const roster = await rosterOf(gantry);
  expect(roster).toHaveLength(body.added + 1);
  expect(roster[0].name).toBe('Kept');
  expect(roster.find(({ userName }) => userName === SECOND.userName).number).toBe(SECOND.number);
});

test("the demo's roster fills in for the user's only in the demo, and is never saved", async () => {
  const gantry = await startGantryOnDemo();
  expect(await nameOf(gantry, SECOND.userName)).not.toBe(SECOND.name);
  await gantry.command('source.set', { source: { kind: 'demo' } });
  await expect.poll(() => nameOf(gantry, SECOND.userName), PATIENTLY).toBe(SECOND.name);
  expect((await gantry.command('roster.addSession')).status).toBe(409);
  expect(existsSync(join(gantry.dataFolder, 'roster.json'))).toBe(false);

  await put(gantry, `username,name\n${FIRST.userName},Mine`);
  expect([await nameOf(gantry, FIRST.userName), await nameOf(gantry, SECOND.userName)]).toEqual(['Mine', SECOND.name]);
  expect(JSON.parse(readFileSync(join(gantry.dataFolder, 'roster.json'), 'utf8')).data).toHaveLength(1);
});
