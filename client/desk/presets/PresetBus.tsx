import { useState, type ReactNode } from 'react';
import { cameraOf } from '../../../shared/mixer/shots';
import { PRESET_COUNT } from '../../../shared/mixer/terms';
import type { Shot } from '../../../shared/protocol/camera';
import type { Preset } from '../../../shared/protocol/mixer';
import { useChannel, useChannelPart } from '../../common/channels';
import { Key, useActions, useKeyLabel, type Action } from '../keys';
import { busOf, pickOn } from '../mixer/buses';
import { cameraId, cameraLabel } from '../mixer/cameras';
import { tallyClass, useCar } from '../mixer/tally';
import { act, showMessage } from '../shell/act';
import './presets.css';

type Resolved = Preset & { plid: number | null };

async function store(slot: number): Promise<void> {
  if (await act('preset.save', { slot })) showMessage(`Preset ${slot} now holds the shot in preview.`);
}

const SLOTS = Array.from({ length: PRESET_COUNT }, (_, index) => index + 1);
const USES = [
  { verb: 'preview', label: 'Preview', modifier: '', run: (preset: number) => pickOn('preview', { preset }) },
  { verb: 'cut', label: 'Cut to', modifier: 'Shift+', run: (preset: number) => pickOn('programme', { preset }) },
  { verb: 'store', label: 'Store the preview as', modifier: 'Ctrl+', run: store },
];
const ACTIONS = USES.flatMap(({ verb, label, modifier, run }) =>
  SLOTS.map((slot): Action => ({
    id: `preset.${verb}${slot}`,
    label: `${label} preset ${slot}`,
    group: 'Presets',
    key: `${modifier}Digit${slot % 10}`,
    run: () => run(slot),
  })),
);

function shows(shot: Shot | null | undefined, { camera, plid }: Resolved): boolean {
  if (!shot) return false;
  const used = cameraOf(shot);
  if (!camera) return shot.plid === plid;
  const sameCamera = used && cameraId(used) === cameraId(camera) && cameraLabel(used) === cameraLabel(camera);
  return sameCamera === true && (shot.plid === undefined || shot.plid === plid);
}

interface ButtonProps {
  slot: number;
  preset: Resolved;
  onClick: (shiftKey: boolean) => void;
}

function PresetButton({ slot, preset, onClick }: ButtonProps): ReactNode {
  const { car: wanted, camera } = preset;
  const car = useCar(preset.plid);
  const onAir = useChannelPart('programme', ({ shot }) => shows(shot, preset)) ?? false;
  const inPreview = useChannelPart('mixer', ({ preview }) => shows(preview.shot, preset)) ?? false;
  const driver = car?.displayName ?? (wanted.kind === 'driver' ? wanted.name : '–');
  const details = [wanted.kind === 'place' && `P${wanted.position}`, camera && cameraLabel(camera)].filter(Boolean);
  const fixed = camera?.kind === 'position';
  return (
    <button
      type="button"
      className={`preset ${tallyClass(onAir, inPreview)} ${car || fixed ? '' : 'unlit'}`}
      title={`Preset ${slot}. Shift+click cuts straight to it.`}
      onClick={(event) => onClick(event.shiftKey)}
    >
      <span>{fixed ? camera.name : driver}</span>
      <small>{fixed ? 'Position' : details.join(' ')}</small>
      <Key action={`preset.preview${slot}`} />
    </button>
  );
}

export function PresetBus(): ReactNode {
  useActions(ACTIONS);
  const presets = useChannel('presets') ?? [];
  const storeKey = useKeyLabel('preset.store1');
  const [storing, setStoring] = useState(false);
  const press = (slot: number, shiftKey: boolean): void => {
    setStoring(false);
    void (storing ? store(slot) : pickOn(busOf({ shiftKey }), { preset: slot }));
  };
  return (
    <div className={`presets ${storing ? 'storing' : ''}`} role="group" aria-label="Presets">
      <button
        type="button"
        className="store-preset"
        title="Store the preview as a preset: click here, then on the preset."
        aria-pressed={storing}
        onClick={() => setStoring(!storing)}
      >
        {storing ? 'Pick one' : 'Store'} {storeKey && <kbd aria-hidden>{storeKey}…</kbd>}
      </button>
      {presets.map((preset, index) => (
        <PresetButton key={index} slot={index + 1} preset={preset} onClick={(shiftKey) => press(index + 1, shiftKey)} />
      ))}
    </div>
  );
}
