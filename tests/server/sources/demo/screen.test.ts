import { expect, test } from 'vitest';
import { ask } from '../../../../shared/game/confirm';
import { startGantryOnDemo } from '../../../support/demo';

const POSE = { position: { x: 10, y: 20, z: 30 }, heading: 90, pitch: -22.5, roll: 0, fov: 50 };
const BUTTON = { left: 1, top: 40, width: 20, height: 5, background: 'dark', align: 'left', clickable: true };

test('it starts on a car, and obeys IS_SCC and IS_SFP', async () => {
  const { app, demo, settle } = await startGantryOnDemo();
  const [first, second] = demo.playback.drivers;
  expect(app.game.state).toMatchObject({ viewPlid: first.plid, view: 'tv', freeView: false });
  app.game.send({ type: 'view', plid: second.plid, view: 'cockpit' });
  app.game.send({ type: 'freeViewButtons', hidden: true });
  await settle();
  expect(app.game.state).toMatchObject({ viewPlid: second.plid, view: 'cockpit', freeViewButtonsHidden: true });
});

test('a change of camera mode is a cut, and a move within free view takes its time', async () => {
  const { game } = (await startGantryOnDemo()).app;
  game.send({ type: 'freeCamera', pose: POSE, moveMs: 60_000 });
  expect(await ask(game, 'camera')).toMatchObject({ freeView: true, pose: POSE });
  game.send({ type: 'freeCamera', pose: { ...POSE, position: { x: 1010, y: 20, z: 30 } }, moveMs: 60_000 });
  const east = async () => (await ask(game, 'camera')).pose.position.x;
  await expect.poll(east, { timeout: 10_000 }).toBeGreaterThan(11);
  expect(await east()).toBeLessThan(500);
});

test('buttons and messages are kept, and can be clicked, typed into and cleared', async () => {
  const { app, demo, settle } = await startGantryOnDemo();
  const { game } = app;
  const heard = [];
  game.events.on((event) => /^button|typed/.test(event.type) && heard.push(event));
  game.send({ type: 'button', button: { ...BUTTON, id: 200, text: 'Cut' } });
  game.send({ type: 'button', button: { ...BUTTON, id: 201, text: 'Find', entry: { caption: 'Name', maxLength: 4 } } });
  game.send({ type: 'button', button: { ...BUTTON, id: 202, text: 'Gone' } });
  game.send({ type: 'deleteButtons', firstId: 202, lastId: 210 });
  game.send({ type: 'message', text: 'Hello' });
  await settle();
  expect(demo.screen.buttons.filter(({ id }) => id >= 200)).toMatchObject([
    { text: 'Cut' },
    { text: 'Find', caption: 'Name' },
  ]);
  expect(demo.screen.messages).toContain('Hello');

  demo.screen.click(200, { right: true });
  demo.screen.typeInto(201, 'Jiří D');
  demo.type('/o next');
  demo.screen.pressShiftB();
  demo.screen.pressShiftB();
  await settle();
  expect(heard).toEqual([
    { type: 'buttonClicked', id: 200 },
    { type: 'buttonTyped', id: 201, text: 'Jiří' },
    { type: 'typed', text: 'next' },
    { type: 'buttonsCleared' },
    { type: 'buttonsRequested' },
  ]);
});
