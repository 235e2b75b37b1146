// The named links to games, as they are stored. Each edit gives new links and leaves the old ones as they are.
import { z } from 'zod';
import { linkSettings, MAX_GAMES } from '../../../shared/protocol/games';
import { gamePassword } from '../../../shared/protocol/link';
import { notFound, notNow } from '../../../shared/refusal';
import { sameAddress } from '../../lfs/address';
import type { FileFormat } from '../../store/fileFormat';

const storedLink = linkSettings.extend({ password: gamePassword });
export type StoredLink = z.output<typeof storedLink>;

const schema = z.object({ links: z.array(storedLink).max(MAX_GAMES), mainCamera: z.string().nullable() });
export type Links = z.output<typeof schema>;

export const LINKS_FILE: FileFormat<Links> = {
  version: 1,
  schema,
  initial: { links: [], mainCamera: null },
};

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export function linkNamed({ links }: Links, name: string): StoredLink {
  const link = links.find((one) => sameName(one.name, name));
  if (!link) throw notFound(`There is no link called “${name}”. Add it in Set-up > More games.`);
  return link;
}

/** Adds `link`, or puts it in the place of `old`. */
export function withLink({ links, mainCamera }: Links, link: StoredLink, old: StoredLink | undefined): Links {
  const rest = links.filter((one) => one !== old);
  const twin = rest.find((one) => sameName(one.name, link.name) || sameAddress(one, link));
  if (twin) throw notNow(`“${twin.name}” already has that ${sameAddress(twin, link) ? 'address' : 'name'}.`);
  if (rest.length >= MAX_GAMES) throw notNow(`There are ${MAX_GAMES} links already. Remove one first.`);
  return {
    links: old ? links.map((one) => (one === old ? link : one)) : [...links, link],
    mainCamera: old?.name === mainCamera ? link.name : mainCamera,
  };
}

export const withoutLink = ({ links, mainCamera }: Links, link: StoredLink): Links => ({
  links: links.filter((one) => one !== link),
  mainCamera: mainCamera === link.name ? null : mainCamera,
});
