import { z } from 'zod';
import { cameraSite, MAX_TRACKSIDE_CAMERAS, type CameraSite } from '../../../shared/protocol/camera';
import { badInput, notFound, notNow } from '../../../shared/refusal';
import { CameraSet } from './cameraSet';
import { fileNamePart } from '../../store/store';
import type { StoredFile } from '../../store/storedFile';
import type { Core } from '../../core';
import type { TrackService } from '../api';

/** Null until the user changes one: generated cameras are not stored, so that they improve with the line. */
const FORMAT = { version: 1, schema: z.array(cameraSite).min(1).max(MAX_TRACKSIDE_CAMERAS).nullable(), initial: null };

function freeId(sites: readonly { id?: string }[]): string {
  const ids = new Set(sites.map(({ id }) => id));
  let number = sites.length;
  while (ids.has(String(++number)));
  return String(number);
}

export function wireTrackside({
  track,
  store,
  commands,
  channels,
  report,
  onClose,
}: Core & { track: TrackService }): CameraSet {
  const file = (): StoredFile<CameraSite[] | null> =>
    store.open<CameraSite[] | null>(`cameras/${fileNamePart(track.code)}.json`, FORMAT);
  const saved = (): CameraSite[] | undefined => (track.code ? (file().value ?? undefined) : undefined);
  const set = new CameraSet(track, saved);
  const read = (): CameraSite[] => (set.coverage?.cameras ?? []).map(({ id, position }) => ({ id, position }));
  set.changed.on(
    channels.serve('trackside', () => ({ cameras: [...(set.coverage?.cameras ?? [])], edited: saved() !== undefined })),
  );
  for (const signal of [track.changed, store.readLate]) signal.on(() => void set.update().catch(report));
  onClose(() => set.close());

  async function change(edit: (sites: CameraSite[]) => CameraSite[] | null): Promise<void> {
    if (!saved()) await set.settled;
    if (!track.course) throw notNow('The track is not known yet. Set-up > Track shows what is missing.');
    const generated = read();
    const saving = file().update((stored) => {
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
