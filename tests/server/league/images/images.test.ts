import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shrink } from '../../../../server/league/look/shrink';
import { drawBadge } from '../../../../shared/graphics/drawings';
import { gameAt, startGantry } from '../../../support/gantry';
import { describePhoto, phonePhoto, quartered } from '../../../support/photos';

const [RED, BLUE] = ['#ff0000', '#0000ff'].map((colour) => drawBadge(colour, 0));

async function start(options = {}) {
  const gantry = await startGantry({ source: gameAt(0), ...options });
  const send = async (method, path, body) => (await fetch(`${gantry.url}/api/${path}`, { method, body })).json();
  await send('PUT', 'roster', 'username,name,number,team\nann,Ann Example,7,Ember\nbob,,8,Ember');
  return {
    ...gantry,
    send,
    bring: (file, body) => send('POST', `images?${new URLSearchParams({ file })}`, body),
    served: async (file) => Buffer.from(await (await fetch(`${gantry.url}/api/look/logos/${file}`)).arrayBuffer()),
    images: () => gantry.app.channels.read('images'),
    files: () => readdirSync(join(gantry.dataFolder, 'logos')),
  };
}

test.each([
  [1, '32×16 red green blue white'],
  [2, '32×16 green red white blue'],
  [3, '32×16 white blue green red'],
  [4, '32×16 blue white red green'],
  [5, '16×32 red blue green white'],
  [6, '16×32 blue red white green'],
  [7, '16×32 white green blue red'],
  [8, '16×32 green white red blue'],
])('a photo with EXIF orientation %i is turned upright', async (orientation, upright) => {
  expect(describePhoto(await shrink(phonePhoto(32, 16, orientation)))).toBe(upright);
});

test('a cut-out stays transparent', async () => {
  const small = await shrink(quartered(16, 16, 128).get_bytes_webp());
  expect(Buffer.from(small).toString('latin1', 1, 4)).toBe('PNG');
});

test('a photo is kept small, upright and without its metadata, and is there after a restart', async () => {
  const gantry = await start();
  const reply = await gantry.bring('07.JPG', phonePhoto(1440, 80, 6));
  expect(reply).toMatchObject({ kind: 'driver', name: 'ann', title: 'Ann Example', replaced: false });
  await gantry.close();

  const again = await start({ dataFolder: gantry.dataFolder });
  expect(again.images()).toEqual([{ kind: 'driver', name: 'ann', title: 'Ann Example', file: reply.file }]);
  const served = await again.served(reply.file);
  expect(describePhoto(served)).toBe('40×720 blue red white green');
  expect(served.includes('home address')).toBe(false);
});

test('a bad file or a failed write leaves the old photo as it was', async () => {
  const gantry = await start();
  const { file } = await gantry.bring('ann.svg', RED);
  const huge = Buffer.from(quartered(2, 2).get_bytes());
  huge.writeUInt32BE(30_000_000, 16);
  for (const [name, body, cause] of [
    ['ann.jpg', phonePhoto(64, 64, 1).subarray(0, 700), 'damaged or cut short'],
    ['ann.jpg', '', 'empty'],
    ['ann.jpg', 'a letter', 'not a PNG'],
    ['ann.png', huge, '60 megapixels'],
    ['ann.png', Buffer.from('GIF89a\x01\0\x01\0'), 'GIF format'],
    ['ann.svg', BLUE.replace('<path', '<script/><path'), 'holds script'],
    ['ann.svg', BLUE.replace('<path', '<g><path'), 'SVG is damaged'],
    ['anne.svg', BLUE, 'No user name'],
    ['', BLUE, "Give the file's name"],
  ]) {
    expect((await gantry.bring(name, body)).error).toContain(cause);
  }
  expect((await gantry.send('PUT', 'images?driver=nobody', BLUE)).error).toContain('no driver "nobody"');

  const folder = join(gantry.dataFolder, 'logos');
  renameSync(folder, `${folder}-away`);
  writeFileSync(folder, 'in the way');
  expect((await gantry.bring('ann.svg', BLUE)).error).toContain('could not be saved');
  rmSync(folder);
  renameSync(`${folder}-away`, folder);

  const list = join(gantry.dataFolder, 'images.json');
  expect(gantry.images()).toMatchObject([{ file }]);
  rmSync(list);
  mkdirSync(join(list, 'in the way'), { recursive: true });
  expect((await gantry.bring('ann.svg', BLUE)).error).toContain('images.json could not be saved');
  expect(String(await gantry.served(file))).toBe(RED);
  rmSync(list, { recursive: true });
});

test('a file stays for as long as a driver, a team or a look uses it', async () => {
  const gantry = await start();
  await gantry.send('PUT', 'look/logo', RED);
  await gantry.send('PUT', 'images?team=EMBER', RED);
  await gantry.send('PUT', 'images?driver=bob', RED);
  await gantry.command('look.removeLogo', { kind: 'league' });
  const { file, replaced } = await gantry.bring('8.svg', BLUE);
  expect([replaced, gantry.files().length]).toEqual([true, 2]);
  await gantry.command('images.remove', { kind: 'team', name: 'ember' });
  expect(gantry.files()).toEqual([file]);
  expect((await gantry.command('images.remove', { kind: 'team', name: 'ember' })).body.error).toContain('no logo');

  await gantry.command('roster.remove', { userName: 'bob' });
  expect(await gantry.send('GET', 'images')).toContainEqual(
    expect.objectContaining({ name: 'bob', file, absent: true }),
  );
});

test("the demo has drawn helmets, which are never saved, and takes none of a league's photos", async () => {
  const gantry = await start({ source: undefined });
  await expect.poll(async () => (await gantry.state()).standings.length, { timeout: 20_000 }).toBe(24);
  expect(String(await gantry.served(gantry.images()[0].file))).toContain('<svg');
  // The demo has a car 7 and a car 21 too.
  expect(await gantry.bring('7.svg', RED)).toMatchObject({ name: 'ann' });
  expect((await gantry.bring('21.svg', RED)).error).toContain('No user name');
  expect(gantry.files()).toHaveLength(1);
});
