import { badInput, type Refusal } from '../../shared/refusal';

const KINDS = { LFSPTH: 'pth', SRPATH: 'pth', LFSSMX: 'smx' } as const;

export const signatureOf = (bytes: Buffer): string => bytes.toString('latin1', 0, 6);

/** By its first bytes, whatever it is called. */
export function kindOf(bytes: Buffer): 'pth' | 'smx' {
  if (bytes.length === 0) throw badInput('The file is empty.');
  const signature = signatureOf(bytes);
  if (Object.hasOwn(KINDS, signature)) return KINDS[signature as keyof typeof KINDS];
  throw badInput('It is not an LFS track file: a .pth begins with LFSPTH or SRPATH, and a .smx with LFSSMX.');
}

export function needBytes(bytes: Buffer, end: number, what: string): void {
  if (end > bytes.length)
    throw badInput(`The file is cut short: it has ${bytes.length} bytes, and needs ${end} for ${what}.`);
}

export const damaged = (what: string): Refusal => badInput(`The file is damaged: ${what}.`);

export const unknownVersion = (version: number): Refusal =>
  badInput(`The file is in format version ${version}, and Gantry reads only version 0.`);
