import { MAX_LOGO_BYTES } from '../../../shared/graphics/look';
import { MAX_SPONSORS, type Look } from '../../../shared/protocol/look';
import { notNow } from '../../../shared/refusal';
import type { Edit } from '../../../shared/setting';
import type { ApiWith } from '../../services';
import { logoType, readLogo } from './logo';
import { LogoFolder } from './logoFolder';
import {
  added,
  allOf,
  deleting,
  FIRST_PROFILES,
  freeName,
  logosOf,
  profilesSchema,
  readProfile,
  using,
  writeProfile,
  type Profiles,
} from './profiles';

/** Every logo at its largest, in base64. */
const MAX_PROFILE_BYTES = 40_000_000;

const restyled =
  (change: (look: Look) => Partial<Look>): Edit<Profiles> =>
  (profiles) => {
    const { active } = profiles;
    return { ...profiles, active: { ...active, look: { ...active.look, ...change(active.look) } } };
  };

type Needs = ApiWith<'store'>;

export function serveLook({ commands, channels, routes, store }: Needs): { look: () => Look; logos: LogoFolder } {
  const file = store.open('look.json', {
    version: 3,
    schema: profilesSchema,
    initial: FIRST_PROFILES,
    migrations: { 1: (profiles) => profiles, 2: (profiles) => profiles },
  });
  const look = (): Look => file.value.active.look;

  file.changed.on(channels.serve('look', look));
  file.changed.on(
    channels.serve('looks', () => ({
      active: file.value.active.name,
      names: allOf(file.value)
        .map(({ name }) => name)
        .sort((a, b) => a.localeCompare(b)),
    })),
  );

  const folder = new LogoFolder(store);
  const changeLogos = folder.namedIn(file, (profiles) => allOf(profiles).flatMap((one) => logosOf(one.look)));

  const restyle = (change: (look: Look) => Partial<Look>): Promise<void> => file.update(restyled(change));
  commands.handle('look.set', (style) => restyle(() => style));
  commands.handle('look.resetLayout', () => restyle(() => ({ layout: {} })));
  commands.handle('look.place', ({ graphic, place }) =>
    restyle((before) => {
      const layout = { ...before.layout };
      if (place) layout[graphic] = place;
      else delete layout[graphic];
      return { layout };
    }),
  );
  commands.handle('look.saveAs', ({ name }) =>
    file.update((profiles) => added(profiles, { ...profiles.active, name })),
  );
  commands.handle('look.use', ({ name }) => file.update((profiles) => using(profiles, name)));
  commands.handle('look.delete', ({ name }) => changeLogos([], (profiles) => deleting(profiles, name)));
  commands.handle('look.removeLogo', ({ kind, index }) =>
    changeLogos(
      [],
      restyled(({ sponsors }) => {
        if (kind === 'league') return { logo: null };
        if (index >= sponsors.length) throw notNow(`There is no sponsor's logo at index ${index}.`);
        return { sponsors: sponsors.toSpliced(index, 1) };
      }),
    ),
  );

  routes.change('PUT', '/api/look/logo', MAX_LOGO_BYTES, async ({ body }) => {
    const logo = readLogo(body);
    await changeLogos(
      [logo],
      restyled(() => ({ logo: logo.file })),
    );
    return { json: { file: logo.file } };
  });
  routes.change('POST', '/api/look/sponsors', MAX_LOGO_BYTES, async ({ body }) => {
    const logo = readLogo(body);
    await changeLogos(
      [logo],
      restyled(({ sponsors }) => {
        if (sponsors.length >= MAX_SPONSORS)
          throw notNow(`There are ${MAX_SPONSORS} sponsors already. Remove one first.`);
        return { sponsors: [...sponsors, logo.file] };
      }),
    );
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
    await changeLogos(logos, (profiles) => added(profiles, { ...profile, name: freeName(profiles, profile.name) }));
    return { json: { name: file.value.active.name } };
  });
  return { look, logos: folder };
}
