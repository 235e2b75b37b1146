import { carOfPreset, withOfficials } from '../../../shared/mixer/cars';
import type { Preset, Preview } from '../../../shared/protocol/mixer';
import { messageOf } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import type { ApiWith } from '../../services';
import { LENS_MS, withoutRepeats } from '../camera/lens';
import type { Viewfinder } from '../camera/viewfinder';
import { placePreset, type MixerSettings } from '../settings';

/** The preview depends on the cars, the link, the track and what is stored for it, so it is simply looked at again. */
const REFRESH_MS = 250;

interface Needs extends ApiWith<'engine'> {
  settings: Setting<MixerSettings>;
}

export function serveMixer({ commands, channels, engine, settings }: Needs): void {
  const { race, camera, programme, mixer, cleanPicture } = engine;

  function readPreview(): Preview {
    const picked = { plid: mixer.preview.car?.plid ?? null, camera: mixer.preview.camera };
    try {
      const shot = mixer.previewShot();
      return { ...picked, shot, problem: programme.refusal(shot)?.message ?? null };
    } catch (error) {
      return { ...picked, shot: null, problem: messageOf(error) };
    }
  }

  const mixerChanged = channels.poll('mixer', REFRESH_MS, () => ({
    preview: readPreview(),
    moveMs: settings.value.moveMs,
    clean: cleanPicture.on,
  }));
  settings.changed.on(mixerChanged);
  cleanPicture.setting.changed.on(mixerChanged);
  settings.changed.on(
    channels.poll('presets', REFRESH_MS, () =>
      settings.value.presets.map((preset) => ({
        ...preset,
        plid: carOfPreset(withOfficials(race.rows(), race.officials()), preset)?.plid ?? null,
      })),
    ),
  );

  let framing: { of: string; viewfinder: Viewfinder } | undefined;
  const readLens = withoutRepeats(() => {
    const { shot } = readPreview();
    if (!shot) return null;
    const of = JSON.stringify(shot);
    if (framing?.of !== of) framing = { of, viewfinder: camera.viewfinder(shot) };
    return framing.viewfinder.read();
  });
  channels.poll('previewLens', LENS_MS, readLens);

  commands.handle('mixer.preview', (pick) => {
    mixer.select(pick);
    mixerChanged();
    return readPreview();
  });
  commands.handle('mixer.take', ({ move }) => {
    camera.assertConnected();
    programme.take(mixer.previewShot(), { by: 'operator', moveMs: move ? settings.value.moveMs : 0 });
  });
  commands.handle('mixer.cut', (pick) => {
    camera.assertConnected();
    programme.take(mixer.directShot(pick, programme.onAir.shot));
  });
  commands.handle('mixer.back', () => programme.cutBack());
  commands.handle('mixer.moveTime', ({ moveMs }) => settings.update((stored) => ({ ...stored, moveMs })));
  commands.handle('mixer.clean', ({ on = !cleanPicture.on }) => cleanPicture.set(on));

  const savePreset = (slot: number, preset: Preset): Promise<void> =>
    settings.update((stored) => ({ ...stored, presets: stored.presets.with(slot - 1, preset) }));
  commands.handle('preset.save', ({ slot, preset }) => savePreset(slot, preset ?? mixer.previewAsPreset()));
  commands.handle('preset.reset', ({ slot }) => savePreset(slot, placePreset(slot)));
}
