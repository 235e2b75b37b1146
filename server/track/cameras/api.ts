import { z } from 'zod';
import { cameraSite, MAX_TRACKSIDE_CAMERAS, type CameraSite } from '../../../shared/protocol/camera';
import { badInput, notFound, notNow } from '../../../shared/refusal';
import type { ApiWith } from '../../services';
import { CameraSet } from './cameraSet';
import type { TrackService } from '../currentTrack';

/** Null until the user changes one: generated cameras are not stored, so that they improve with the line. */
const FORMAT = { version: 1, schema: z.array(cameraSite).min(1).max(MAX_TRACKSIDE_CAMERAS).nullable(), initial: null };

function freeId(sites: readonly { id?: string }[]): string {
  const ids = new Set(sites.map(({ id }) => id));
  let number = sites.length;
  while (ids.has(String(++number)));
  return String(number);
}

interface Needs extends ApiWith<'store' | 'lifecycle' | 'report'> {
  track: TrackService;
}

export function serveTrackside({ commands, channels, store, track, lifecycle, report }: Needs): CameraSet {
  const files = store.group<CameraSite[] | null>('cameras', FORMAT);
  const saved = (): CameraSite[] | undefined => (track.code ? (files.get(track.code).value ?? undefined) : undefined);
  const set = new CameraSet(track, saved);
  const read = (): CameraSite[] => (set.coverage?.cameras ?? []).map(({ id, position }) => ({ id, position }));
  set.changed.on(
    channels.serve('trackside', () => ({ cameras: [...(set.coverage?.cameras ?? [])], edited: saved() !== undefined })),
  );
  for (const signal of [track.changed, files.changed]) signal.on(() => void set.update().catch(report));
  lifecycle.onClose(() => set.close());

  async function change(edit: (sites: CameraSite[]) => CameraSite[] | null): Promise<void> {
    if (!saved()) await set.settled;
    if (!track.course) throw notNow('The track is not known yet. Set-up > Track shows what is missing.');
    const generated = read();
    const saving = files.get(track.code).update((stored) => {
      const sites = edit(stored ?? generated);
      if (sites?.length === 0) throw notNow('That is the last camera. Move it instead, or regenerate them all.');
      if (sites && sites.length > MAX_TRACKSIDE_CAMERAS)
        throw notNow(`A track can have ${MAX_TRACKSIDE_CAMERAS} cameras.`);
      return sites;
    });
    await Promise.all([saving, set.update()]);
  }

  function indexOf(sites: CameraSite[], id: string): number {
    const index = sites.findIndex((site) => site.id === id);
    if (index < 0) throw notFound(`There is no trackside camera "${id}" on ${track.code}.`);
    return index;
  }

  commands.handle('trackside.add', async ({ position }) => {
    let id = '';
    await change((sites) => [...sites, { id: (id = freeId(sites)), position }]);
    return { id };
  });
  commands.handle('trackside.move', (site) => change((sites) => sites.with(indexOf(sites, site.id), site)));
  commands.handle('trackside.delete', ({ id }) => change((sites) => sites.toSpliced(indexOf(sites, id), 1)));
  commands.handle('trackside.regenerate', () => change(() => null));
  commands.handle('trackside.save', ({ cameras }) => {
    const sites: CameraSite[] = [];
    const named = cameras.filter(({ id }) => id !== undefined);
    for (const { id = freeId([...named, ...sites]), position } of cameras) {
      if (sites.some((site) => site.id === id)) throw badInput(`Two cameras have the id "${id}".`);
      sites.push({ id, position });
    }
    return change(() => sites);
  });
  return set;
}
