// Whose picture a file is, by its name.
import { IMAGE_EXTENSIONS, ownerKey } from '../../../shared/graphics/images';
import type { ImageMatch, ImageOwner } from '../../../shared/protocol/images';
import { plain } from '../../../shared/text';

export interface Candidate extends ImageOwner {
  number: string | null;
}

/** Windows hides extensions, so people type a second one. */
const EXTENSION = new RegExp(`(\\.(${IMAGE_EXTENSIONS.join('|')}))+$`, 'i');
const OTHER_PICTURE = /\.(hei[cf]|avif|gif|bmp|tiff?|psd|dds|dng)$/i;
const MAX_NAMED = 4;

const exact = (text: string): string => text.normalize().toLowerCase().trim();

/**
 * Without accents, spaces, or the marks that stand in for a space or that a file name cannot hold. One between two
 * digits is kept, so that `7_2.jpg`, a second photo of car 7, is not taken for car 72.
 */
function loose(text: string): string {
  const words = plain(text).replace(/[\s\p{Pd}\p{Cf}_.,'’`"#/\\:*?<>|]+/gu, ' ');
  return words.replace(/(?<!\d) | (?!\d)/g, '').replace(/^0+(?=\d)/, '');
}

/** What a file of theirs may be called, with the words for the report. */
function namesOf({ kind, name, title, number }: Candidate): [text: string, by: string][] {
  if (kind === 'team') return [[name, 'team name']];
  const names: [string, string][] = [
    [name, 'user name'],
    [title, 'name'],
  ];
  if (number === null) return names;
  const both = [name, title].flatMap((text) => [`${number} ${text}`, `${text} ${number}`]);
  return [...names, [number, 'car number'], ...both.map((text): [string, string] => [text, 'number and name'])];
}

type Found = Map<Candidate, string>;

function indexBy(spelling: (text: string) => string, candidates: Candidate[]): (stem: string) => Found | undefined {
  const index = new Map<string, Found>();
  for (const candidate of candidates) {
    for (const [text, by] of namesOf(candidate)) {
      const key = spelling(text);
      const found = index.get(key) ?? new Map<Candidate, string>();
      if (key && !found.has(candidate)) index.set(key, found.set(candidate, by));
    }
  }
  return (stem) => index.get(spelling(stem));
}

/** A folder called `teams` or `drivers` settles whether a file is a logo or a photo. */
function kindOfFolder(folder = ''): ImageOwner['kind'] | undefined {
  if (/^(teams|(team)?logos)$/.test(loose(folder))) return 'team';
  return /^(drivers|driverphotos)$/.test(loose(folder)) ? 'driver' : undefined;
}

function whyNoPicture(fileName: string): string {
  if (OTHER_PICTURE.test(fileName)) return 'Gantry cannot read this format. Save it as a JPEG or PNG.';
  if (/\.(zip|rar|7z)$/i.test(fileName)) return 'Unpack it, and bring the pictures in it.';
  return 'It is not named as a PNG, JPEG, WebP or SVG picture.';
}

function describe([{ kind, name, title }, by]: [Candidate, string]): string {
  if (kind === 'team') return `the team ${name}`;
  return `${title === name ? name : `${title} (${name})`} by ${by}`;
}

const listed = (names: string[]): string =>
  names.slice(0, MAX_NAMED).join(' and ') + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '');

/** An exact spelling goes before a loose one. Where a name or a batch leaves a doubt, nothing is chosen. */
export function matchFiles(files: string[], candidates: Candidate[]): ImageMatch[] {
  const exactly = indexBy(exact, candidates);
  const loosely = indexBy(loose, candidates);

  function matchOne(file: string): ImageMatch {
    const [fileName = '', folder] = file.trim().split(/[/\\]/).reverse();
    if (!EXTENSION.test(fileName)) return { file, problem: whyNoPicture(fileName), picture: false };

    const stem = fileName.replace(EXTENSION, '');
    // A team's exact name does not outweigh a driver's loose one, or the other way round.
    const best = (kind: ImageOwner['kind']): [Candidate, string][] =>
      [exactly, loosely]
        .map((find) => [...(find(stem) ?? [])].filter(([candidate]) => candidate.kind === kind))
        .find((some) => some.length > 0) ?? [];
    const wanted = kindOfFolder(folder);
    const inFolder = wanted ? best(wanted) : [];
    const found = inFolder.length > 0 ? inFolder : [...best('driver'), ...best('team')];
    const [first] = found;
    if (!first) return { file, problem: `No user name, name, car number or team is "${stem}".`, picture: true };
    if (found.length > 1) return { file, problem: `It fits ${listed(found.map(describe))}.`, picture: true };
    const [{ kind, name, title }, by] = first;
    return { file, owner: { kind, name, title }, by };
  }

  const matches = files.map(matchOne);
  const filesOf = new Map<string, string[]>();
  for (const match of matches) {
    if ('owner' in match)
      filesOf.set(ownerKey(match.owner), [...(filesOf.get(ownerKey(match.owner)) ?? []), match.file]);
  }
  return matches.map((match) => {
    if (!('owner' in match)) return match;
    const rivals = filesOf.get(ownerKey(match.owner)) ?? [];
    if (rivals.length === 1) return match;
    return {
      file: match.file,
      problem: `${match.owner.title} has ${rivals.length} files here: ${listed(rivals)}.`,
      picture: true,
    };
  });
}
