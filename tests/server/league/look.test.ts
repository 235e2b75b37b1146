import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_SWITCHES } from '../../../server/broadcast/graphics/switches';
import { readLogo } from '../../../server/league/look/logo';
import { DEFAULT_LOOK } from '../../../shared/graphics/look';
import { Refusal } from '../../../shared/refusal';
import { gameAt, scratchFolder, startGantry } from '../../support/gantry';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
const svg = (inside = '<rect width="9" height="9"/>') =>
  `<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">${inside}</svg>\n`;

async function start(options) {
  const gantry = await startGantry(options);
  const send = async (method, path, body) => (await fetch(`${gantry.url}/api/look/${path}`, { method, body })).json();
  return {
    ...gantry,
    send,
    look: () => gantry.app.channels.read('look'),
    get: (path) => fetch(`${gantry.url}/api/look/${path}`),
  };
}

test('a logo is judged by its content', () => {
  const huge = Buffer.from(PNG);
  huge.writeUInt32BE(30_000, 16);
  expect(readLogo(PNG).file).toMatch(/\.png$/);
  expect(readLogo(Buffer.from(`\ufeff${svg()}`)).file).toMatch(/\.svg$/);
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
  expect(readLogo(utf16(svg())).file).toMatch(/\.svg$/);
  for (const [bytes, cause] of [
    [utf16(svg('<script>1</script>')), 'holds script'],
    [huge, '30000×1 pixels'],
    ['', 'not a PNG'],
    [`<html>${svg()}</html>`, 'not a PNG'],
    [svg('<script>1</script>'), 'holds script'],
    [svg('<rect onload="1"/>'), 'holds script'],
    [svg().slice(0, -20), 'cut short'],
    [svg('<g><rect/>'), 'damaged'],
    [svg('<text>Smith & Sons</text>'), 'damaged'],
    [svg('<use xlink:href="#a"/>'), 'damaged'],
    [svg('<rect x=1/>'), 'damaged'],
    [Buffer.from(svg('<text>Åsa</text>'), 'latin1'), 'damaged'],
    [svg('<g>'.repeat(100_000)), 'damaged'],
    [svg().replace('xmlns', 'id'), 'no xmlns'],
  ]) {
    expect(() => readLogo(Buffer.from(bytes))).toThrow(cause);
  }
});

test("an SVG may have Illustrator's entities and encoding", () => {
  const file = `<?xml version="1.0" encoding="iso-8859-1"?>
    <!DOCTYPE svg [<!ENTITY ns_svg "http://www.w3.org/2000/svg"> <!ENTITY st0 'fill:red;'>]>
    <svg xmlns="&ns_svg;"><text style="&st0;">Åsa &amp; Co</text></svg>`;
  expect(readLogo(Buffer.from(file, 'latin1')).file).toMatch(/\.svg$/);
});

test('a damaged picture is taken or refused, and is never a fault', () => {
  const starts = fc.constantFrom(
    PNG.subarray(0, 16),
    Buffer.from([0xff, 0xd8, 0xff]),
    Buffer.from('RIFF0000WEBPVP8'),
    Buffer.from('0000ftypavif'),
  );
  fc.assert(
    fc.property(starts, fc.uint8Array({ maxLength: 60 }), (start, rest) => {
      try {
        return readLogo(Buffer.concat([start, rest])).file !== '';
      } catch (error) {
        return error instanceof Refusal;
      }
    }),
  );
});

test('an upload is limited in size, and served so that it cannot run script', async () => {
  const gantry = await start();
  expect((await gantry.send('PUT', 'logo', Buffer.concat([PNG, Buffer.alloc(2_000_000)]))).error).toContain('2 MB');
  const { file } = await gantry.send('PUT', 'logo', svg());
  const { headers } = await gantry.get(`logos/${file}`);
  expect(headers.get('content-type')).toContain('image/svg+xml');
  expect(headers.get('content-security-policy')).toContain('sandbox');
  expect((await gantry.get('logos/..%2Flook.json')).status).toBe(404);
});

test('a profile travels to another PC with its logos, replaces nothing there, and outlives a restart', async () => {
  const home = await start();
  await home.command('look.set', { theme: 'apex', accent: '#123456', css: '.tower { opacity: 0.9 }' });
  await home.command('look.place', { graphic: 'map', place: { x: 700, y: 300 } });
  await home.send('PUT', 'logo', PNG);
  await home.send('POST', 'sponsors', svg());
  const exported = await (await home.get('profile')).text();

  const away = await start();
  expect(await away.send('POST', 'profile', exported)).toEqual({ name: 'My league (2)' });
  await away.close();
  const again = await start({ dataFolder: away.dataFolder });
  expect(again.look()).toEqual(home.look());
  expect(Buffer.from(await (await again.get(`logos/${again.look().logo}`)).arrayBuffer())).toEqual(PNG);
  await again.command('look.use', { name: 'My league' });
  expect(again.look().theme).toBe('carbon');
});

test('a look and switches stored at version 2 open whole', async () => {
  const dataFolder = scratchFolder();
  const look = { ...DEFAULT_LOOK, theme: 'apex', layout: { reconstruction: { x: 700, y: 300, scale: 1 } } };
  const store = (name, data) => writeFileSync(join(dataFolder, name), JSON.stringify({ version: 2, data }));
  store('look.json', { active: { name: 'Old', look }, others: [] });
  store('graphics.json', { ...DEFAULT_SWITCHES, modes: { map: 'on' }, bannerKinds: ['winner'] });
  const gantry = await start({ dataFolder, source: gameAt(0) });
  expect(gantry.look()).toEqual(look);
  expect(gantry.app.channels.read('graphics')).toMatchObject({
    modes: { map: 'on', podium: 'off' },
    bannerKinds: ['winner'],
  });
});

test.each([1, 2])('a profile of version %i opens whole', async (version) => {
  const gantry = await start();
  const { look } = await (await gantry.get('profile')).json();
  const old = { ...look, theme: 'paper', layout: { map: { x: 700, y: 300, scale: 1 } } };
  const file = { format: 'gantry-look', version, name: 'Old', look: old, logos: {} };
  expect(await gantry.send('POST', 'profile', JSON.stringify(file))).toEqual({ name: 'Old' });
  expect(gantry.look()).toEqual(old);
});

test('a profile that is damaged, newer, or carries a bad logo is refused whole', async () => {
  const gantry = await start();
  const { file } = await gantry.send('PUT', 'logo', PNG);
  const good = await (await gantry.get('profile')).json();
  for (const [change, cause] of [
    [{ format: 'other' }, 'not a look'],
    [{ version: 4 }, 'newer Gantry'],
    [{ look: { ...good.look, accent: 'red' } }, 'accent'],
    [{ logos: {} }, 'not in the file'],
    [{ logos: { [file]: btoa(svg('<script/>')) } }, 'holds script'],
  ]) {
    expect((await gantry.send('POST', 'profile', JSON.stringify({ ...good, ...change }))).error).toContain(cause);
  }
  expect(gantry.app.channels.read('looks').names).toEqual(['My league']);
});

test("a logo's file stays for as long as any profile uses it", async () => {
  const gantry = await start();
  const files = () => readdirSync(join(gantry.dataFolder, 'logos'));
  await gantry.send('PUT', 'logo', PNG);
  await gantry.command('look.saveAs', { name: 'Cup' });
  await gantry.command('look.removeLogo', { kind: 'league' });
  expect(files()).toHaveLength(1);
  expect((await gantry.command('look.delete', { name: 'Cup' })).body.error).toContain('in use');
  await gantry.command('look.delete', { name: 'My league' });
  expect(files()).toEqual([]);
});

test('custom CSS that would load from outside is refused with the reason', async () => {
  const gantry = await start();
  for (const css of ['@import "a.css";', 'b { background: URL( "//127.0.0.1/a.png") }']) {
    expect((await gantry.command('look.set', { css })).body.error).toContain('data: URL');
  }
  expect((await gantry.command('look.set', { css: '/* no @import */ b { background: url(data:,) }' })).status).toBe(
    200,
  );
});
