import { expect, test } from 'vitest';
import { Race } from '../../../server/race';
import { noteSchema } from '../../../shared/game/notes';
import { phrasesIn } from '../../../shared/language/catalogue';
import { describeEvent } from '../../../shared/language/describeEvent';
import { createWords } from '../../../shared/language/words';
import { events, raceOnly } from '../../support/racing';

const everywhere = (place, track = 'BL1') => ({
  track,
  placeOf: () => ({ number: 4, name: '', after: false, ...place }),
});

function withContact(corners) {
  const game = raceOnly({ cars: [{}, {}] }).runTo(20_000);
  if (corners) game.race.setCorners(corners);
  game.send(events.contact([1, 2], 5, game.nowMs + 20));
  return { race: game.race, contact: () => game.race.events().find(({ kind }) => kind === 'contact') };
}

test("an incident names its corner in the league's language, and the start names none", () => {
  const { race, contact } = withContact(everywhere());
  expect(contact()).toMatchObject({ corner: { number: 4 }, text: 'Contact between Driver 1 and Driver 2 at Turn 4' });
  expect(describeEvent(contact(), createWords('es', phrasesIn('es')))).toMatch(/Driver 2 en la curva 4$/);
  expect(race.events().find(({ kind }) => kind === 'start')).not.toHaveProperty('corner');
});

test("earlier events follow the corners as they are found, renamed and removed, but not another track's", () => {
  const { race, contact } = withContact();
  expect(contact().text).toMatch(/Driver 2$/);
  race.setCorners(everywhere({ name: '{The} Hook', after: true }));
  expect(contact().text).toMatch(/Driver 2 after \{The\} Hook$/);
  race.setCorners(everywhere({}, 'AS1'));
  expect(contact().text).toMatch(/Hook$/);
  race.setCorners({ track: 'BL1', placeOf: () => undefined });
  expect(contact()).not.toHaveProperty('corner');
});

test('a contact that comes back after a restart, with no positions, still gets its corner', () => {
  const game = raceOnly({ cars: [{}, {}] }).runTo(20_000);
  const notes = [];
  game.race.noted.on((note) => notes.push({ type: 'note', note: noteSchema.parse(note) }));
  const contact = events.contact([1, 2], 5, game.nowMs);
  game.send(contact);
  const players = [1, 2].flatMap((plid) => [
    events.connection(plid, `user${plid}`),
    events.player(plid, plid, 'Driver'),
  ]);
  for (const journal of [
    [contact, ...notes],
    [...notes, contact],
  ]) {
    const restored = new Race();
    restored.restore([events.connected(), events.sessionStart(), ...players, events.time(20_000), ...journal]);
    restored.setCorners(everywhere());
    expect(restored.events().filter(({ kind }) => kind === 'contact')).toMatchObject([{ corner: { number: 4 } }]);
  }
});

test('a contact that a seek skips is placed where the game says, if it does', () => {
  const game = raceOnly({ cars: [{}, {}, {}], replay: 'final' }).runTo(20_000);
  const early = game.moment();
  const late = game.runTo(50_000).moment();
  game.seek(early);
  game.run(1000);
  game.race.setCorners({ track: 'BL1', placeOf: ({ x }) => ({ number: x, name: '', after: false }) });
  game.send({ ...events.contact([1, 2], 5, 30_000), point: { x: 7, y: 0 } }, events.contact([2, 3], 5, 40_000));
  game.seek(late);
  const contacts = (game.run(1000), game.race.events().filter(({ kind }) => kind === 'contact'));
  expect(contacts.map(({ corner }) => corner?.number)).toEqual([7, undefined]);
});

test('a pass is placed where it was made, and not where it was confirmed', () => {
  const game = raceOnly({ cars: [{}, {}] }).runTo(80_000);
  const asked = [];
  const seen = new Map();
  game.race.setCorners({ track: 'BL1', placeOf: (point) => void asked.push(point) });
  game.race.frames.on(({ timeMs, cars }) => seen.set(timeMs, { ...cars.find(({ plid }) => plid === 2) }));
  game.car(2).speed = 33;
  const [{ timeMs }] = game.run(16_000).eventsOf('overtake');
  const [, then] = [...seen].find(([atMs]) => atMs >= timeMs);
  expect(asked).toHaveLength(1);
  expect(Math.hypot(asked[0].x - then.x, asked[0].y - then.y)).toBeLessThan(3);
});
