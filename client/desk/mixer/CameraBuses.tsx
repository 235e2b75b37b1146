import type { ReactNode } from 'react';
import { cameraOf } from '../../../shared/mixer/shots';
import type { CameraChoice } from '../../../shared/protocol/mixer';
import { useChannel, useChannelPart } from '../../common/channels';
import { ActionButton } from '../keys';
import { pickAction, pickOn, type Bus } from './buses';
import { cameraId, FOLLOWING_CAMERAS } from './cameras';
import './mixer.css';

interface StoredProps {
  bus: Bus;
  kind: 'position' | 'path';
  stored: readonly { name: string }[] | undefined;
  inUse: CameraChoice | undefined;
}

const STORED = { position: { label: 'Position', key: 'KeyG' }, path: { label: 'Path', key: 'KeyH' } };

/** The button steps through what is stored; the list beside it goes straight to one. */
function StoredCamera({ bus, kind, stored = [], inUse }: StoredProps): ReactNode {
  const { label, key } = STORED[kind];
  const name = inUse?.kind === kind ? inUse.name : undefined;
  const action = pickAction(bus, {
    id: kind,
    what: `the next stored ${kind}`,
    key,
    pick: () => ({ camera: { kind } }),
  });
  return (
    <span className="stored-camera">
      <ActionButton action={action} aria-pressed={name !== undefined} className={stored.length > 0 ? '' : 'unlit'}>
        <span>{name ?? label}</span>
      </ActionButton>
      <select
        aria-label={`Choose a ${kind}`}
        value=""
        tabIndex={-1}
        disabled={stored.length === 0}
        onChange={(event) => void pickOn(bus, { camera: { kind, name: event.target.value } })}
      >
        <option value="" hidden />
        {stored.map((one) => (
          <option key={one.name}>{one.name}</option>
        ))}
      </select>
    </span>
  );
}

function CameraBus({ bus, inUse }: { bus: Bus; inUse: CameraChoice | undefined }): ReactNode {
  const positions = useChannel('positions');
  const paths = useChannelPart('paths', (value) => value.paths);
  return (
    <div className={`bus ${bus}`} role="group" aria-label={`Cameras for ${bus}`}>
      <span className="bus-name">{bus === 'preview' ? 'Preview' : 'On air'}</span>
      {FOLLOWING_CAMERAS.map(({ id, label, key, camera }) => (
        <ActionButton
          key={id}
          action={pickAction(bus, { id, what: `the ${label} camera`, key, pick: () => ({ camera }) })}
          aria-pressed={inUse !== undefined && cameraId(inUse) === id}
        >
          <span>{label}</span>
        </ActionButton>
      ))}
      <StoredCamera bus={bus} kind="position" stored={positions} inUse={inUse} />
      <StoredCamera bus={bus} kind="path" stored={paths} inUse={inUse} />
    </div>
  );
}

export function CameraBuses(): ReactNode {
  const onAir = useChannelPart('programme', ({ shot }) => shot);
  const inPreview = useChannelPart('mixer', ({ preview }) => preview.camera);
  return (
    <>
      <CameraBus bus="programme" inUse={onAir ? cameraOf(onAir) : undefined} />
      <CameraBus bus="preview" inUse={inPreview} />
    </>
  );
}
