import { expect, test } from 'vitest';
import { events, racing } from '../../../support/racing';

test('another replay that is loaded during a reel ends it, and is left where it is', async () => {
  const { engine, link, clock, send } = racing().runTo(10_000);
  const { highlights } = engine;
  const failures = [];
  highlights.failed.on((why) => failures.push(why));
  const after = (read) => expect.poll(() => (clock.advanceTo(clock.wallMs + 200), read()), { timeout: 10_000 });
  send(events.replay('heat', { timeMs: 10_000, lengthMs: 600_000 }));
  await highlights.add({ fromMs: 20_000, toMs: 30_000, plid: 1 });
  await highlights.play({});
  await after(() => link.seeks).toEqual([20_000]);

  send(events.replay('final', { lengthMs: 900_000 }));
  await after(() => highlights.state.playing).toBeNull();
  expect([failures, link.seeks]).toEqual([['The game has left the replay.'], [20_000]]);
});
