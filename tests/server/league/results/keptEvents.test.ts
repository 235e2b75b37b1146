import { expect, test } from 'vitest';
import { startGantryOnDemo } from '../../../support/demo';
import { gameAt, startGantry } from '../../../support/gantry';

test('a kept result keeps its events, each once, when the restored session is kept again', async () => {
  const first = await startGantryOnDemo({}, { intervalMs: 1000 });
  const eventsAt = async ({ url }, query = '') =>
    (await (await fetch(`${url}/api/events.json${query}`)).json()).events.map(
      ({ kind, name, otherName }) => `${kind} ${name} ${otherName}`,
    );
  await first.play(200_000);
  const before = await eventsAt(first);
  expect(before.join()).toMatch(/overtake/);
  await first.close();

  const { dataFolder } = first;
  const second = await startGantry({ dataFolder, source: gameAt(first.demo.port) });
  await expect.poll(() => eventsAt(second), { timeout: 15_000 }).toContainEqual(expect.stringContaining('fastestLap'));
  await second.close();

  const third = await startGantry({ dataFolder });
  const [{ id }, ...others] = third.app.channels.read('keptResults');
  expect(others).toEqual([]);
  expect((await eventsAt(third, `?session=${id}`)).sort()).toEqual(before.sort());
});
