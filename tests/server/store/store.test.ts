import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { RETRY_MS } from '../../../server/store/disk';
import { fileNamePart, Store } from '../../../server/store/store';
import { Notices } from '../../../shared/notices';
import { notNow } from '../../../shared/refusal';
import { scratchFolder } from '../../support/scratchFolder';
import { watchTimers } from '../../support/timers';

const format = { version: 2, schema: z.array(z.string()), initial: [], migrations: { 1: (text) => text.split(',') } };

function open(folder) {
  const notices = new Notices();
  return { notices, file: new Store(folder, notices).open('names.json', format) };
}

test('the last of many saves is what a new start reads, with its version', async () => {
  const folder = scratchFolder();
  const { file } = open(folder);
  await Promise.all(['a', 'b', 'c'].map((name) => file.update(() => [name])));
  expect(readdirSync(folder)).toEqual(['names.json']);
  expect(JSON.parse(readFileSync(join(folder, 'names.json'), 'utf8'))).toEqual({ version: 2, data: ['c'] });
  expect(open(folder).file.value).toEqual(['c']);
});

test('an older file is migrated, even after Notepad has saved it', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'names.json'), '\ufeff{"version":1,"data":"a,b"}');
  expect(open(folder).file.value).toEqual(['a', 'b']);
});

test.each([
  ['{"version":2,"da', 'not valid JSON'],
  ['["a"]', 'no format version'],
  ['{"version":3,"data":[]}', 'newer Gantry'],
  ['{"version":2,"data":[1]}', 'expected string'],
])('the file %s is set aside with its cause, and not overwritten', async (contents, cause) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'names.json'), contents);
  const { file, notices } = open(folder);
  await file.update(() => ['new']);
  const aside = readdirSync(folder).find((name) => name.includes('damaged'));
  expect(readFileSync(join(folder, aside), 'utf8')).toBe(contents);
  expect(notices.list[0].text).toMatch(new RegExp(`${cause}.*${aside}`));
});

test('a damaged file that could not be set aside, and was then deleted, does not block saving', async () => {
  // No room is left in this name for the mark of damage.
  const folder = scratchFolder();
  const name = `${'n'.repeat(230)}.json`;
  writeFileSync(join(folder, name), '{');
  const notices = new Notices();
  const file = new Store(folder, notices).open(name, format);
  expect(notices.list[0].text).toMatch(/left as it is/);
  rmSync(join(folder, name));
  await file.update(() => ['new']);
  expect(JSON.parse(readFileSync(join(folder, name), 'utf8')).data).toEqual(['new']);
});

test('a save that fails says so, stays in use, and is written once the folder is back', async () => {
  const skipWait = watchTimers();
  const folder = join(scratchFolder(), 'data');
  writeFileSync(folder, 'a file where the folder should be');
  const { file, notices } = open(folder);
  await expect(file.update(() => ['kept'])).rejects.toThrow('could not be saved');
  expect([file.value, notices.list.at(-1).text]).toEqual([['kept'], expect.stringContaining('could not be saved')]);
  rmSync(folder);
  mkdirSync(folder);
  skipWait(RETRY_MS);
  await expect.poll(() => notices.list, { timeout: 15_000 }).toEqual([]);
  expect(open(folder).file.value).toEqual(['kept']);
});

/** Saves a file, and takes its folder away until the returned function is called. */
async function savedAndAway(leaveInstead = () => {}) {
  const folder = join(scratchFolder(), 'data');
  await open(folder).file.update(() => ['real']);
  renameSync(folder, `${folder}-away`);
  leaveInstead(folder);
  const bringBack = () => {
    rmSync(folder, { force: true });
    renameSync(`${folder}-away`, folder);
  };
  return { ...open(folder), folder, bringBack };
}
const block = (folder) => writeFileSync(folder, '');

test('a folder that was missing is read once it is back, without a word', async () => {
  const skipWait = watchTimers();
  const { file, notices, bringBack } = await savedAndAway();
  expect([file.value, notices.list]).toEqual([[], []]);
  bringBack();
  skipWait(RETRY_MS);
  await expect.poll(() => file.value, { timeout: 15_000 }).toEqual(['real']);
});

test('a file that is out of reach is no damage: it is read once it is back', async () => {
  const skipWait = watchTimers();
  const { file, notices, folder, bringBack } = await savedAndAway(block);
  const changes = [];
  file.changed.on((value) => changes.push(value));
  expect(notices.list[0].text).toMatch(/could not be read \(names.json.*keeps trying/);
  bringBack();
  skipWait(RETRY_MS);
  await expect.poll(() => changes, { timeout: 15_000 }).toEqual([['real']]);
  await file.update((names) => [...names, 'more']);
  expect([notices.list, readdirSync(folder)]).toEqual([[], ['names.json']]);
});

test.each([
  ['missing', undefined],
  ['out of reach', block],
])('a file that was %s when it was opened is never overwritten unread', async (_how, leaveInstead) => {
  const { file, folder, bringBack } = await savedAndAway(leaveInstead);
  if (leaveInstead) await expect(file.update(() => ['early'])).rejects.toThrow('could not be saved');
  bringBack();
  await file.update(() => ['new']);
  const [, aside] = readdirSync(folder).sort();
  expect(JSON.parse(readFileSync(join(folder, aside), 'utf8')).data).toEqual(['real']);
  expect(open(folder).file.value).toEqual(['new']);
});

test('an edit that does not fit what is read late is left out with a word, and the others are made', async () => {
  const { file, notices, bringBack } = await savedAndAway(block);
  const add = (name) => (names) => {
    if (names.includes(name)) throw notNow('That name is taken.');
    return [...names, name];
  };
  for (const name of ['real', 'new']) file.updateInBackground(add(name));
  bringBack();
  await file.flush();
  expect(file.value).toEqual(['real', 'new']);
  expect(notices.list.at(-1).text).toMatch(/names.json.*not kept.*name is taken/);
});

test("the last run's file is handed over before it is replaced, and this run's is never taken for it", async () => {
  const { folder, bringBack } = await savedAndAway(block);
  const path = join(folder, 'names.json');
  const text = { read: (from) => readFileSync(from, 'utf8'), loss: 'it is gone' };
  const file = new Store(folder, new Notices()).openLastRun('names.json', text);
  const taken = [];
  file.changed.on(() => taken.push(file.take()));
  const replace = () => file.replace([Buffer.from('new')]);
  await expect(replace()).rejects.toThrow();
  bringBack();
  await expect(replace()).rejects.toThrow('only just been read');
  expect([taken, readFileSync(path, 'utf8')]).toEqual([[expect.stringContaining('real')], taken[0]]);
  await replace();
  await replace();
  expect([taken.length, file.take(), readFileSync(path, 'utf8')]).toEqual([1, undefined, 'new']);
});

test('any text gives a safe file name of its own, even where letter case is ignored', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('..', 'CON', 'con', 'a', 'A', '', '../x'));
  fc.assert(
    fc.property(text, text, (a, b) => {
      expect(fileNamePart(a)).toMatch(/^(?!CON$)[\w-]+$/);
      expect(fileNamePart(a).toLowerCase() === fileNamePart(b).toLowerCase()).toBe(a === b);
    }),
  );
});
