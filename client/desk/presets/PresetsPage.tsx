import { useState, type ReactNode } from 'react';
import type { CameraChoice, Preset } from '../../../shared/protocol/mixer';
import { useChannel } from '../../common/channels';
import { Button, Form } from '../forms/fields';
import { Table } from '../forms/Table';
import { Key } from '../keys';
import { cameraLabel, FOLLOWING_CAMERAS } from '../mixer/cameras';
import { act } from '../shell/act';

const LEAST_PLACES = 10;

function StoredPositions(): ReactNode {
  const positions = useChannel('positions') ?? [];
  const [name, setName] = useState('');
  const store = async (): Promise<void> => {
    if (await act('position.save', { name: name.trim() || undefined })) setName('');
  };
  return (
    <>
      <h3>Stored positions on this track</h3>
      <p className="hint">In LFS, press Shift+U and fly the camera to a spot. A name that is in use is replaced.</p>
      <Form className="row" submit={store}>
        <input
          aria-label="Name of the position"
          placeholder="Name, such as Turn 1"
          maxLength={100}
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
        <button>Store the game's camera</button>
      </Form>
      <Table className="fitted">
        {positions.map(({ name, pose: { position, fov } }) => (
          <tr key={name}>
            <td>{name}</td>
            <td className="hint">
              {[position.x, position.y, position.z].map((metres) => metres.toFixed(1)).join(', ')} m, {fov.toFixed(0)}°
              wide
            </td>
            <td>
              <Button aria-label={`Delete ${name}`} run={() => act('position.delete', { name })}>
                Delete
              </Button>
            </td>
          </tr>
        ))}
      </Table>
    </>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: Value[];
  name: (value: Value) => string;
  onChange: (value: Value) => void;
}

/** Keeps its present value on the list, even if that driver or camera is not here today. */
function Choice<Value>({ label, value, options, name, onChange }: ChoiceProps<Value>): ReactNode {
  const byName = new Map([...options, value].map((option) => [name(option), option]));
  return (
    <select
      aria-label={label}
      value={name(value)}
      onChange={(event) => onChange(byName.get(event.target.value) as Value)}
    >
      {[...byName.keys()].map((text) => (
        <option key={text}>{text}</option>
      ))}
    </select>
  );
}

const carName = (car: Preset['car']): string => (car.kind === 'place' ? `Whoever is in P${car.position}` : car.name);

function cameraName(camera: CameraChoice | null): string {
  if (!camera) return 'The camera in use';
  return 'name' in camera ? `${camera.kind === 'path' ? 'Path' : 'Position'}: ${camera.name}` : cameraLabel(camera);
}

export function PresetsPage(): ReactNode {
  const presets = useChannel('presets') ?? [];
  const rows = useChannel('timing') ?? [];
  const positions = useChannel('positions') ?? [];
  const paths = useChannel('paths')?.paths ?? [];
  const cars: Preset['car'][] = [
    ...Array.from({ length: Math.max(LEAST_PLACES, rows.length) }, (_, index) => ({
      kind: 'place' as const,
      position: index + 1,
    })),
    ...rows
      .map(({ userName, name, number }) => ({ kind: 'driver' as const, userName, name, number }))
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true })),
  ];
  const cameras = [
    null,
    ...FOLLOWING_CAMERAS.map(({ camera }) => camera),
    ...positions.map(({ name }) => ({ kind: 'position' as const, name })),
    ...paths.map(({ name }) => ({ kind: 'path' as const, name })),
  ];
  return (
    <div className="stack">
      <h3>Shot presets</h3>
      <p className="hint">A number key puts its preset in preview; with Shift it cuts straight to it.</p>
      <Table className="fitted">
        {presets.map(({ car, camera }, index) => {
          const slot = index + 1;
          const save = (change: Partial<Preset>): void =>
            void act('preset.save', { slot, preset: { car, camera, ...change } });
          return (
            <tr key={slot}>
              <th scope="row">
                Preset {slot} <Key action={`preset.preview${slot}`} />
              </th>
              <td>
                <div className="row">
                  <Choice
                    label={`Car of preset ${slot}`}
                    value={car}
                    options={cars}
                    name={carName}
                    onChange={(car) => save({ car })}
                  />
                  <Choice
                    label={`Camera of preset ${slot}`}
                    value={camera}
                    options={cameras}
                    name={cameraName}
                    onChange={(camera) => save({ camera })}
                  />
                  <Button run={() => act('preset.reset', { slot })}>Reset</Button>
                </div>
              </td>
            </tr>
          );
        })}
      </Table>
      <StoredPositions />
    </div>
  );
}
