import { create } from 'zustand';
import { MAX_FILE_NAME, MAX_IMAGE_BYTES, MAX_IMAGES } from '../../../shared/graphics/images';
import type { ImageOwner, ImageReply } from '../../../shared/protocol/images';
import { messageOf } from '../../../shared/refusal';
import { requestJson, runCommand } from '../../common/commands';
import { TOO_MANY, type Brought } from './broughtFiles';

export interface Outcome extends Brought {
  /** An `unmatched` picture can still be given to somebody by hand. */
  state: 'used' | 'unmatched' | 'refused';
  text: string;
}

/** Outside the page, so that an import goes on, and its report stays, while the operator is back at the desk. */
export const useImport = create<{ outcomes: Outcome[]; waiting: number }>(() => ({ outcomes: [], waiting: 0 }));

export async function upload({ kind, name }: ImageOwner, file: File): Promise<ImageReply> {
  if (file.size > MAX_IMAGE_BYTES) throw new Error(`That file is over ${MAX_IMAGE_BYTES / 1_000_000} MB.`);
  const body = await file.arrayBuffer().catch(() => {
    throw new Error('That file could not be read. Check that it is still there, and is on this PC.');
  });
  return requestJson<ImageReply>(`/api/images?${new URLSearchParams({ [kind]: name })}`, { method: 'PUT', body });
}

async function give(brought: Brought, owner: ImageOwner, by: string): Promise<Outcome> {
  try {
    const { replaced } = await upload(owner, brought.file);
    const text = `${owner.kind === 'team' ? 'Logo' : 'Photo'} of ${owner.title}, by ${by}.`;
    return { ...brought, state: 'used', text: replaced ? `${text} It replaces the old one.` : text };
  } catch (error) {
    return { ...brought, state: 'refused', text: messageOf(error) };
  }
}

export async function giveByHand(before: Outcome, owner: ImageOwner): Promise<void> {
  const after = await give(before, owner, 'hand');
  useImport.setState(({ outcomes }) => ({ outcomes: outcomes.map((one) => (one === before ? after : one)) }));
}

export async function importFiles(files: Brought[]): Promise<void> {
  if (files.length === 0) throw new Error('There are no files in that.');
  if (files.length > MAX_IMAGES) throw new Error(TOO_MANY);
  const matches = await runCommand('images.match', { files: files.map(({ path }) => path.slice(-MAX_FILE_NAME)) });
  // Files that are brought during an import join its report.
  useImport.setState(({ outcomes, waiting }) => ({
    outcomes: waiting ? outcomes : [],
    waiting: waiting + files.length,
  }));
  for (const [index, match] of matches.entries()) {
    const brought = files[index]!;
    const outcome: Outcome =
      'owner' in match
        ? await give(brought, match.owner, match.by)
        : { ...brought, state: match.picture ? 'unmatched' : 'refused', text: match.problem };
    useImport.setState(({ outcomes, waiting }) => ({ outcomes: [...outcomes, outcome], waiting: waiting - 1 }));
  }
}
