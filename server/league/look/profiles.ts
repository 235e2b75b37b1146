import { z } from 'zod';
import { DEFAULT_LOOK } from '../../../shared/graphics/look';
import { describeProblems } from '../../../shared/problems';
import { label } from '../../../shared/protocol/define';
import { lookSchema, type Look } from '../../../shared/protocol/look';
import { badInput, notNow } from '../../../shared/refusal';
import { readLogo, type Logo } from './logo';

const MAX_PROFILES = 50;

const profile = z.object({ name: label, look: lookSchema });
export type Profile = z.output<typeof profile>;

/** The one in use, and the others. */
export const profilesSchema = z.object({ active: profile, others: z.array(profile) });
export type Profiles = z.output<typeof profilesSchema>;

export const FIRST_PROFILES: Profiles = { active: { name: 'My league', look: DEFAULT_LOOK }, others: [] };

export const allOf = ({ active, others }: Profiles): Profile[] => [active, ...others];
export const logosOf = ({ logo, sponsors }: Look): string[] => (logo ? [logo, ...sponsors] : sponsors);

const isTaken = (profiles: Profiles, name: string): boolean => allOf(profiles).some((other) => other.name === name);

function find(profiles: Profiles, name: string): Profile {
  const found = allOf(profiles).find((other) => other.name === name);
  if (!found) throw notNow(`There is no profile called ${name}.`);
  return found;
}

/** The new profile is the one in use. */
export function added(profiles: Profiles, active: Profile): Profiles {
  if (isTaken(profiles, active.name)) throw notNow(`There is already a profile called ${active.name}.`);
  if (allOf(profiles).length >= MAX_PROFILES)
    throw notNow(`There are ${MAX_PROFILES} profiles already. Delete one first.`);
  return { active, others: allOf(profiles) };
}

export function using(profiles: Profiles, name: string): Profiles {
  const active = find(profiles, name);
  return { active, others: allOf(profiles).filter((other) => other !== active) };
}

export function deleting(profiles: Profiles, name: string): Profiles {
  const doomed = find(profiles, name);
  if (doomed === profiles.active) throw notNow(`${name} is in use. Choose another profile first.`);
  return { ...profiles, others: profiles.others.filter((other) => other !== doomed) };
}

/** An import never replaces a profile. */
export function freeName(profiles: Profiles, wanted: string): string {
  let name = wanted;
  for (let copy = 2; isTaken(profiles, name); copy++) name = `${wanted.slice(0, 90)} (${copy})`;
  return name;
}

const FORMAT = 'gantry-look';
/** Earlier versions differ only in having fewer graphics to place, so all are read alike. */
const VERSION = 3;
const envelope = z.object({ format: z.literal(FORMAT), version: z.int() });
const exported = profile.extend({ logos: z.record(z.string(), z.string()) });

export function writeProfile({ name, look }: Profile, logos: Logo[]): string {
  const pictures = Object.fromEntries(logos.map(({ file, bytes }) => [file, bytes.toString('base64')]));
  return JSON.stringify({ format: FORMAT, version: VERSION, name, look, logos: pictures }, null, 2);
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
  } catch {
    return undefined;
  }
}

/** Its logos are checked as an upload would be, and named afresh. */
export function readProfile(bytes: Buffer): { profile: Profile; logos: Logo[] } {
  const json = parseJson(bytes);
  const version = envelope.safeParse(json).data?.version;
  if (version === undefined) throw badInput('That file is not a look exported from Gantry, or it is cut short.');
  if (version > VERSION) throw badInput('That look is from a newer Gantry. Update Gantry to use it.');
  const { data, error } = exported.safeParse(json);
  if (!data) throw badInput(`That look cannot be used: ${describeProblems(error)}`);

  const logos: Logo[] = [];
  const take = (file: string): string => {
    const picture = data.logos[file];
    if (picture === undefined) throw badInput(`That look names a logo that is not in the file (${file}).`);
    const logo = readLogo(Buffer.from(picture, 'base64'));
    logos.push(logo);
    return logo.file;
  };
  const { logo, sponsors } = data.look;
  const look = { ...data.look, logo: logo && take(logo), sponsors: sponsors.map(take) };
  return { profile: { name: data.name, look }, logos };
}
