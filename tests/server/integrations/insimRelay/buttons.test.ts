import { expect, test } from 'vitest';
import { ButtonRouter } from '../../../../server/lfs/insimRelay/buttonRouter';

test("a click comes back with the ReqI that the button had on that player's screen", () => {
  const heard = [];
  const guest = { send: (bytes) => heard.push([bytes[3], bytes[2]]) };
  const buttons = new ButtonRouter({ forward: () => true, buttonIds: new Set() });
  const draw = (ucid, requestId) => buttons.draw(guest, Buffer.from([12, 45, requestId, ucid, 5, 0, 8, 0, 0, 0, 9, 9]));
  draw(255, 9);
  draw(3, 10);
  draw(4, 11);
  for (const ucid of [3, 4, 7]) buttons.clicked(Buffer.from([2, 46, 1, ucid, 5, 0, 1, 0]));
  expect(heard).toEqual([
    [3, 10],
    [4, 11],
    [7, 9],
  ]);
});
