import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { startDemo, startGantryOnDemo } from '../../../support/demo';

const soon = (read) => expect.poll(read, { timeout: 15_000 });

async function withPanel(settings = { buttons: true, chat: true }) {
  const gantry = await startGantryOnDemo({ atMs: 30_000 }, { intervalMs: 250 });
  const { screen } = gantry.demo;
  await gantry.play(1000);
  await gantry.command('panel.configure', settings);
  const texts = () => screen.buttons.map(({ text }) => text);
  const read = (name) => gantry.app.channels.read(name);
  const label = (row) => `${row.number} ${row.displayName}`;
  if (settings.buttons) await soon(texts).toContain(label(read('timing')[4]));
  return { gantry, screen, texts, read, label };
}

test('the panel and the chat commands are off until asked for', async () => {
  const { gantry, screen, read } = await withPanel({});
  screen.typeO('auto');
  await gantry.settle();
  await gantry.settle();
  expect([screen.buttons, screen.messages, read('director').mode]).toEqual([[], [], 'manual']);
});

test('its buttons cut to a car, change camera, set the director and work the replay', async () => {
  const { screen, texts, read, label } = await withPanel();
  const fifth = read('timing')[4];
  const ninth = read('timing')[8];
  expect(texts()[0]).toMatch(/Viewers see this/);
  screen.click(label(fifth));
  await soon(() => read('viewed').plid).toBe(fifth.plid);
  screen.click('Cockpit');
  await soon(() => read('viewed')).toEqual({ plid: fifth.plid, view: 'cockpit', freeView: false });
  screen.typeInto('Type a car number', ninth.number);
  await soon(() => read('viewed').plid).toBe(ninth.plid);
  screen.click('Assisted');
  await soon(() => read('director').mode).toBe('assisted');
  screen.click('Pause');
  await soon(texts).toContain('Play');
  const before = read('replay').timeMs;
  screen.click('-5');
  await soon(() => read('replay').timeMs).toBeCloseTo(before - 5000, -3);
});

test('an unchanged panel sends no packets, and a running race sends only some of it', async () => {
  const { gantry, screen } = await withPanel();
  await gantry.command('replay.pause', { paused: true });
  await sleep(1500);
  const draw = vi.spyOn(screen, 'draw');
  const erase = vi.spyOn(screen, 'erase');
  await sleep(1500);
  await gantry.settle();
  expect([draw.mock.calls, erase.mock.calls]).toEqual([[], []]);
  await gantry.command('replay.pause', { paused: false });
  await gantry.play(3000);
  await soon(() => draw.mock.calls.length).toBeGreaterThan(0);
  expect(new Set(draw.mock.calls.map(([, bytes]) => bytes[4])).size).toBeLessThan(screen.buttons.length);
});

test('SHIFT+B hides it and brings it back, a reconnect redraws it, and switching it off removes it', async () => {
  const { gantry, screen } = await withPanel();
  const count = screen.buttons.length;
  screen.pressShiftB();
  await gantry.play(3000);
  await sleep(600);
  expect(screen.buttons).toEqual([]);
  screen.pressShiftB();
  await soon(() => screen.buttons.length).toBe(count);
  const { owner } = screen.buttons[0];
  owner.peer.close();
  await soon(() => screen.buttons.filter((button) => button.owner !== owner).length).toBe(count);
  await gantry.command('panel.configure', { buttons: false });
  await soon(() => screen.buttons).toEqual([]);
});

test('the panel moves with the main camera, and leaves no buttons in the game that had it', async () => {
  const { gantry, screen } = await withPanel();
  const second = await startDemo({ atMs: 30_000 });
  await gantry.command('games.save', { name: 'Second', host: '127.0.0.1', port: second.port });
  await gantry.command('games.mainCamera', { name: 'Second' });
  await soon(() => second.screen.buttons.length).toBeGreaterThan(0);
  await soon(() => screen.buttons.length).toBe(0);
});

test("a driver's name reaches the game as the same text, whatever is in it", async () => {
  const { gantry, texts, read } = await withPanel();
  const name = '^1<b>x</b> Žák Жук';
  await fetch(`${gantry.url}/api/roster`, {
    method: 'PUT',
    body: `username,name,number\n${read('timing')[0].userName},${name},1`,
  });
  await soon(texts).toContain(`1 ${name}`);
});

test('chat commands act, and answer in a local message', async () => {
  const { screen, read } = await withPanel({ chat: true });
  const third = read('timing')[2];
  const answerTo = (typed) => {
    screen.messages.length = 0;
    screen.typeO(typed);
    return soon(() => screen.messages.join('\n'));
  };
  await answerTo('heli p3').toBe(`Gantry: On air: ${third.name}`);
  expect(read('programme').shot).toEqual({ kind: 'helicopter', plid: third.plid });
  await answerTo('AUTO').toBe('Gantry: Director: auto');
  await answerTo('pause').toBe('Gantry: Paused');
  await answerTo('replay').toMatch(/Connect OBS/);
  await answerTo('nobody at all').toMatch(/nobody at all/);
  await answerTo('help').toMatch(/\/o manual, assisted, auto/);
});

test("a button or /o flag sets the race's state", async () => {
  const { screen, read } = await withPanel();
  screen.click('SC');
  await soon(() => read('session').control).toBe('safetyCar');
  screen.typeO('flag RED');
  await soon(() => read('session').control).toBe('redFlag');
  screen.typeO('flag blue');
  await soon(() => screen.messages.at(-1)).toMatch(/one of: green, formation, sc, vsc, red/);
});
