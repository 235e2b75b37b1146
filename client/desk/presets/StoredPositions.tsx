import { useState, type ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { Button, Form } from '../forms/fields';
import { Table } from '../forms/Table';
import { act } from '../shell/act';

export function StoredPositions(): ReactNode {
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
