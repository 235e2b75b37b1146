import { z } from 'zod';
import { carOfPreset } from '../../../shared/mixer/cars';
import { sameShot } from '../../../shared/mixer/shots';
import { PRESET_COUNT } from '../../../shared/mixer/terms';
import type { Shot } from '../../../shared/protocol/camera';
import { moveTime, presetSchema, type Preset, type Preview } from '../../../shared/protocol/mixer';
import { messageOf, notNow } from '../../../shared/refusal';
import type { CameraService, Viewfinder } from '../camera/service';
import { CleanPicture, type CleanState } from './cleanPicture';
import { Mixer } from './mixer';
import type { Core } from '../../core';
import type { RaceService } from '../../race/api';

/** The preview depends on the cars, the link, the track and what is stored for it, so it is simply looked at again. */
const REFRESH_MS = 250;
const LENS_MS = 33;

const placePreset = (slot: number): Preset => ({ car: { kind: 'place', position: slot }, camera: null });

const MIXER_FILE = {
  version: 1,
  schema: z.object({ moveMs: moveTime, presets: z.array(presetSchema).length(PRESET_COUNT) }),
  initial: { moveMs: 2000, presets: Array.from({ length: PRESET_COUNT }, (_, index) => placePreset(index + 1)) },
};

const CLEAN_FILE = {
  version: 1,
  schema: z.object({ on: z.boolean(), hidden: z.boolean() }),
  initial: { on: false, hidden: false },
};

function wireCleanPicture({ game, store, onClose }: Core): CleanPicture {
  const file = store.open<CleanState>('clean-picture.json', CLEAN_FILE);
  const clean = new CleanPicture(
    file.value,
    (instruction) => game.send(instruction),
    (state) => file.updateInBackground(() => state),
  );
  file.found.on(() => clean.recall(file.value));
  game.on('synced', () => clean.apply());
  game.leaving.on(() => clean.restore());
  onClose(() => clean.set(false));
  return clean;
}

export function wireMixer(core: Core & { race: RaceService; camera: CameraService }): void {
  const { store, commands, channels, race, camera } = core;
  const file = store.open('mixer.json', MIXER_FILE);
  const clean = wireCleanPicture(core);
  const mixer = new Mixer({
    cars: () => race.rows(),
    positions: () => channels.read('positions'),
    paths: () => channels.read('paths').paths,
    preset: (slot) => file.value.presets[slot - 1] ?? placePreset(slot),
  });

  function readPreview(): Preview {
    const picked = { plid: mixer.preview.car?.plid ?? null, camera: mixer.preview.camera };
    try {
      const shot = mixer.previewShot();
      return { ...picked, shot, problem: camera.refusal(shot)?.message ?? null };
    } catch (error) {
      return { ...picked, shot: null, problem: messageOf(error) };
    }
  }

  const mixerChanged = channels.poll('mixer', REFRESH_MS, () => ({
    preview: readPreview(),
    moveMs: file.value.moveMs,
    clean: clean.on,
  }));
  const presetsChanged = channels.poll('presets', REFRESH_MS, () =>
    file.value.presets.map((preset) => ({ ...preset, plid: carOfPreset(race.rows(), preset)?.plid ?? null })),
  );
  file.changed.on(mixerChanged);
  file.changed.on(presetsChanged);

  let framing: { of: string; viewfinder: Viewfinder } | undefined;
  channels.poll('previewLens', LENS_MS, () => {
    const { shot } = readPreview();
    if (!shot) return null;
    const of = JSON.stringify(shot);
    if (framing?.of !== of) framing = { of, viewfinder: camera.viewfinder(shot) };
    return framing.viewfinder.read();
  });

  let onAir: Shot | null = null;
  let before: Shot | null = null;
  camera.taken.on(({ shot }) => {
    if (onAir && !(shot && sameShot(shot, onAir))) before = onAir;
    onAir = shot;
  });
  core.game.on('sourceChanged', () => (onAir = before = null));

  const take = (shot: Shot, moveMs = 0): void => camera.take(shot, { by: 'operator', reason: '', moveMs });
  commands.handle('mixer.preview', (pick) => {
    mixer.select(pick);
    mixerChanged();
    return readPreview();
  });
  commands.handle('mixer.take', ({ move }) => {
    core.game.assertConnected();
    take(mixer.previewShot(), move ? file.value.moveMs : 0);
  });
  commands.handle('mixer.cut', (pick) => {
    core.game.assertConnected();
    take(mixer.directShot(pick, camera.programme.shot));
  });
  commands.handle('mixer.back', () => {
    if (!before) throw notNow('No other shot has been on air yet.');
    take(before);
  });
  commands.handle('mixer.moveTime', ({ moveMs }) => file.update((stored) => ({ ...stored, moveMs })));
  commands.handle('mixer.clean', ({ on = !clean.on }) => {
    clean.set(on);
    mixerChanged();
  });

  const savePreset = (slot: number, preset: Preset): Promise<void> =>
    file.update((stored) => ({ ...stored, presets: stored.presets.with(slot - 1, preset) }));
  commands.handle('preset.save', ({ slot, preset }) => savePreset(slot, preset ?? mixer.previewAsPreset()));
  commands.handle('preset.reset', ({ slot }) => savePreset(slot, placePreset(slot)));
}
