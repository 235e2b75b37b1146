import { z } from 'zod';
import { MAX_FILE_NAME, MAX_IMAGE_BYTES, MAX_IMAGES, ownerKey } from '../../../shared/graphics/images';
import {
  imageOwner,
  type AssignedImage,
  type ImageOwner,
  type ImageReply,
  type ImageSlot,
} from '../../../shared/protocol/images';
import { logoFile } from '../../../shared/protocol/look';
import type { RosterEntry } from '../../../shared/protocol/race';
import { badInput, notNow } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import type { ApiWith } from '../../services';
import { readLogo } from '../look/logo';
import type { LogoFolder } from '../look/logoFolder';
import { readSmallLogo } from '../look/smallLogo';
import { candidatesOf } from './candidates';
import { matchFiles, type Candidate } from './match';

const storedImage = imageOwner.extend({ file: logoFile });
type Owner = z.output<typeof imageOwner>;
type Stored = z.output<typeof storedImage>;

const without = (images: Stored[], owner: Owner): Stored[] =>
  images.filter((image) => ownerKey(image) !== ownerKey(owner));

interface Needs extends ApiWith<'store' | 'game' | 'race' | 'sources'> {
  roster: Pick<Setting<RosterEntry[]>, 'value' | 'changed'>;
  logos: LogoFolder;
  demoImages: (Owner & { svg: string })[];
}

/** Drivers' photos and teams' logos. They go with the roster, so every look shows the same ones. */
export function serveImages(needs: Needs): () => AssignedImage[] {
  const { commands, channels, routes, store, game, race, sources, roster, logos } = needs;
  const file = store.open<Stored[]>('images.json', { version: 1, schema: z.array(storedImage), initial: [] });
  const change = logos.namedIn(file, (images) => images.map((image) => image.file));
  const demoImages = needs.demoImages.map(({ svg, ...owner }) => ({
    ...owner,
    file: logos.addBuiltIn(readLogo(Buffer.from(svg))),
  }));

  const inDemo = (): boolean => sources.current.kind === 'demo';
  // A league that sets up while the demo plays must not have its photos go to the demo's car numbers.
  const candidates = (): Candidate[] =>
    candidatesOf(roster.value, inDemo() && roster.value.length > 0 ? [] : race.rows());

  function onAir(): AssignedImage[] {
    const titles = new Map(
      roster.value.map(({ userName, name }) => [ownerKey({ kind: 'driver', name: userName }), name]),
    );
    const all = new Map([...(inDemo() ? demoImages : []), ...file.value].map((image) => [ownerKey(image), image]));
    return [...all].map(([key, image]) => ({ ...image, title: titles.get(key) ?? image.name }));
  }
  const changed = channels.serve('images', onAir);
  file.changed.on(changed);
  roster.changed.on(changed);
  game.on('sourceChanged', changed);

  async function assign({ kind, name, title }: ImageOwner, body: Buffer): Promise<{ json: ImageReply }> {
    const logo = await readSmallLogo(body);
    let replaced = false;
    await change([logo], (images) => {
      const others = without(images, { kind, name });
      if (others.length >= MAX_IMAGES)
        throw notNow(`There are ${MAX_IMAGES} photos and logos already. Remove one first.`);
      replaced = images.some((old) => ownerKey(old) === ownerKey({ kind, name }) && old.file !== logo.file);
      return [...others, { kind, name, file: logo.file }];
    });
    return { json: { kind, name, title, file: logo.file, replaced } };
  }

  commands.handle('images.match', ({ files }) => matchFiles(files, candidates()));
  commands.handle('images.remove', (owner) =>
    change([], (images) => {
      const others = without(images, owner);
      if (others.length < images.length) return others;
      throw notNow(`${owner.name} has no ${owner.kind === 'team' ? 'logo' : 'photo'} to remove.`);
    }),
  );

  function slots(): ImageSlot[] {
    const all = new Map<string, ImageSlot>(
      candidates().map((one) => [ownerKey(one), { ...one, file: null, absent: false }]),
    );
    for (const image of file.value) {
      const slot = all.get(ownerKey(image)) ?? { ...image, title: image.name, number: null, absent: true };
      all.set(ownerKey(image), { ...slot, file: image.file });
    }
    return [...all.values()];
  }
  routes.get('/api/images', 'crew', () => ({ json: slots() }));

  routes.change('POST', '/api/images', MAX_IMAGE_BYTES, ({ body, query }) => {
    const name = query.get('file') ?? '';
    const [match] = name && name.length <= MAX_FILE_NAME ? matchFiles([name], candidates()) : [];
    if (!match) throw badInput(`Give the file's name, of up to ${MAX_FILE_NAME} characters, as in ?file=07.jpg.`);
    if ('problem' in match) throw badInput(`${name} was not used. ${match.problem}`);
    return assign(match.owner, body);
  });
  routes.change('PUT', '/api/images', MAX_IMAGE_BYTES, ({ body, query }) => {
    if (query.has('driver') === query.has('team')) throw badInput('Give either ?driver=USERNAME or ?team=NAME.');
    const kind = query.has('team') ? 'team' : 'driver';
    const name = query.get(kind) ?? '';
    const owner = slots().find((slot) => ownerKey(slot) === ownerKey({ kind, name }));
    if (!owner) throw notNow(`There is no ${kind} "${name}" in the roster or the session.`);
    return assign(owner, body);
  });
  return onAir;
}
