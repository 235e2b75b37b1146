import { z } from 'zod';
import type { Pose } from '../../../shared/camera/pose';
import { clamp } from '../../../shared/maths';
import { MAX_STORED_POSITIONS, storedPosition, type StoredPosition } from '../../../shared/protocol/camera';
import { notFound, notNow } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import type { ApiWith } from '../../services';
import type { TrackService } from '../currentTrack';

const FORMAT = { version: 1, schema: z.array(storedPosition), initial: [] };

export interface StoredPositions {
  list: () => StoredPosition[];
  /** Refuses a name that is not there. */
  find: (name: string) => StoredPosition;
}

interface Needs extends ApiWith<'store'> {
  track: TrackService;
  grab: () => Promise<Pose>;
}

/** Camera positions that the user has named, for each track. */
export function servePositions({ commands, channels, store, track, grab }: Needs): StoredPositions {
  const files = store.group<StoredPosition[]>('positions', FORMAT);
  function file(): Setting<StoredPosition[]> {
    if (!track.code)
      throw notNow('Positions belong to a track, and the game has not named one yet. Load a track in LFS.');
    return files.get(track.code);
  }

  function find(name: string): StoredPosition {
    const found = file().value.find((position) => position.name === name);
    if (!found) throw notFound(`There is no position called "${name}" for ${track.code}.`);
    return found;
  }

  function freeName(positions: StoredPosition[]): string {
    const names = new Set(positions.map(({ name }) => name));
    let number = 1;
    while (names.has(`Position ${number}`)) number++;
    return `Position ${number}`;
  }

  const current = (): StoredPosition[] => (track.code ? file().value : []);
  const changed = channels.serve('positions', current);
  files.changed.on(changed);
  track.changed.on(() => {
    // Opened now, so that no cut to a position depends on the disk.
    current();
    changed();
  });

  commands.handle('position.save', async (body) => {
    const pose = body.pose ?? (await grab());
    // What the game reports has to pass the file's own schema, or the whole file would be set aside on the next start.
    const checked = storedPosition.safeParse({
      name: body.name ?? freeName(file().value),
      pose: { ...pose, pitch: clamp(pose.pitch, -90, 90) },
    });
    if (!checked.success) throw notNow("The game's camera is out of range. Move it nearer the track and try again.");
    await file().update((stored) => {
      // A name that Gantry chose must still be free if the store runs this edit again.
      const position = { ...checked.data, name: body.name ?? freeName(stored) };
      const index = stored.findIndex(({ name }) => name === position.name);
      if (index >= 0) return stored.with(index, position);
      if (stored.length < MAX_STORED_POSITIONS) return [...stored, position];
      throw notNow(`A track can have ${MAX_STORED_POSITIONS} positions. Delete one first.`);
    });
    return checked.data;
  });

  commands.handle('position.delete', ({ name }) => {
    find(name);
    return file().update((positions) => positions.filter((position) => position.name !== name));
  });
  return { list: current, find };
}
