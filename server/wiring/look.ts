import { MAX_LOGO_BYTES, MAX_SPONSORS } from '../../shared/graphics/look';
import type { Look } from '../../shared/protocol/look';
import { notNow } from '../../shared/refusal';
import { Turns } from '../../shared/turns';
import { logoType, readLogo, type Logo } from '../graphics/logo';
import { LogoFolder } from '../graphics/logoFolder';
import {
  added,
  allOf,
  deleting,
  FIRST_PROFILES,
  freeName,
  logosOf,
  profilesSchema,
  using,
  readProfile,
  writeProfile,
  type Profiles,
} from '../graphics/profiles';
import { atomicWrite } from '../store/atomicWrite';
import type { Core } from './core';

/** Every logo at its largest, in base64. */
const MAX_PROFILE_BYTES = 40_000_000;

export function wireLook({ store, commands, channels, routes }: Core): void {
  const file = store.open('look.json', {
    version: 1,
    schema: profilesSchema,
    initial: FIRST_PROFILES,
    itemKey: 'name',
  });
  const look = (): Look => file.value.active.look;
  const withLook = (part: Partial<Look>): Profiles => ({
    ...file.value,
    active: { ...file.value.active, look: { ...look(), ...part } },
  });

  file.changed.on(channels.serve('look', look));
  file.changed.on(
    channels.serve('looks', () => ({
      active: file.value.active.name,
      names: allOf(file.value)
        .map(({ name }) => name)
        .sort((a, b) => a.localeCompare(b)),
    })),
  );

  const folder = new LogoFolder(store.folder, atomicWrite);
  const used = (): string[] => allOf(file.value).flatMap((profile) => logosOf(profile.look));
  // One change of logos at a time, or clearing away an old file could race with its being uploaded again.
  const turns = new Turns();
  const changeLogos = (logos: Logo[], next: () => Profiles): Promise<void> =>
    turns.take(async () => {
      // Refuses before anything is written.
      next();
      await folder.add(logos);
      const before = used();
      await file.save(next());
      await folder.remove(before.filter((logo) => !used().includes(logo)));
    });

  commands.handle('look.set', (style) => file.save(withLook(style)));
  commands.handle('look.resetLayout', () => file.save(withLook({ layout: {} })));
  commands.handle('look.place', ({ graphic, place }) => {
    const layout = { ...look().layout };
    if (place) layout[graphic] = place;
    else delete layout[graphic];
    return file.save(withLook({ layout }));
  });
  commands.handle('look.saveAs', ({ name }) => file.save(added(file.value, { name, look: look() })));
  commands.handle('look.use', ({ name }) => file.save(using(file.value, name)));
  commands.handle('look.delete', ({ name }) => changeLogos([], () => deleting(file.value, name)));
  commands.handle('look.removeLogo', ({ kind, index }) =>
    changeLogos([], () => {
      if (kind === 'league') return withLook({ logo: null });
      if (index >= look().sponsors.length) throw notNow(`There is no sponsor's logo at index ${index}.`);
      return withLook({ sponsors: look().sponsors.filter((_, other) => other !== index) });
    }),
  );

  routes.change('PUT', '/api/look/logo', MAX_LOGO_BYTES, async ({ body }) => {
    const logo = readLogo(body);
    await changeLogos([logo], () => withLook({ logo: logo.file }));
    return { json: { file: logo.file } };
  });
  routes.change('POST', '/api/look/sponsors', MAX_LOGO_BYTES, async ({ body }) => {
    const logo = readLogo(body);
    await changeLogos([logo], () => {
      const { sponsors } = look();
      if (sponsors.length >= MAX_SPONSORS)
        throw notNow(`There are ${MAX_SPONSORS} sponsors already. Remove one first.`);
      return withLook({ sponsors: [...sponsors, logo.file] });
    });
    return { json: { file: logo.file } };
  });
  routes.get('/api/look/logos/:file', 'public', async ({ params }) => {
    const logo = await folder.load(params.file);
    return { body: logo.bytes, type: logoType(logo.file) };
  });

  routes.get('/api/look/profile', 'crew', async () => {
    const { active } = file.value;
    const body = writeProfile(active, await Promise.all(logosOf(active.look).map((logo) => folder.load(logo))));
    return { body, type: 'application/json', fileName: `${active.name}.gantry-look.json` };
  });
  routes.change('POST', '/api/look/profile', MAX_PROFILE_BYTES, async ({ body }) => {
    const { profile, logos } = readProfile(body);
    await changeLogos(logos, () => added(file.value, { ...profile, name: freeName(file.value, profile.name) }));
    return { json: { name: file.value.active.name } };
  });
}
