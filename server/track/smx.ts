import { FIXED_PER_METRE } from '../../shared/camera/words';
import { badInput } from '../../shared/refusal';
import type { Scenery } from '../../shared/track/scenery';
import { damaged, kindOf, needBytes, unknownVersion } from './fileKind';
import type { Work } from './slices';

const HEADER_BYTES = 64;
const OBJECT_BYTES = 24;
const POINT_BYTES = 16;
const TRIANGLE_BYTES = 8;
const YIELD_EVERY = 2000;

export interface Venue extends Scenery {
  name: string;
  objects: number;
}

/** Goes through the objects' counts alone, so that nothing is allocated for a file that cannot hold what it claims. */
function* measure(bytes: Buffer, objects: number): Work<{ points: number; triangles: number }> {
  const total = { points: 0, triangles: 0 };
  let at = HEADER_BYTES;
  for (let object = 1; object <= objects; object++) {
    const what = `object ${object} of ${objects}`;
    needBytes(bytes, at + OBJECT_BYTES, what);
    const points = bytes.readInt32LE(at + 16);
    const triangles = bytes.readInt32LE(at + 20);
    if (points < 0 || triangles < 0) throw damaged(`${what} has a negative count`);
    at += OBJECT_BYTES + points * POINT_BYTES + triangles * TRIANGLE_BYTES;
    needBytes(bytes, at, what);
    total.points += points;
    total.triangles += triangles;
    yield;
  }
  needBytes(bytes, at + 4, 'its list of checkpoints');
  needBytes(bytes, at + 4 + bytes.readUInt32LE(at) * 4, 'its list of checkpoints');
  return total;
}

/** Merges every object into one mesh. Throws a Refusal that names what is wrong with the file. */
export function* readSmx(bytes: Buffer): Work<Venue> {
  if (kindOf(bytes) !== 'smx') throw badInput('It is a path, not scenery.');
  needBytes(bytes, HEADER_BYTES, 'its header');
  if (bytes.readUInt8(8) !== 0) throw unknownVersion(bytes.readUInt8(8));
  const objects = bytes.readInt32LE(60);
  if (objects < 0) throw damaged(`it claims ${objects} objects`);
  const total = yield* measure(bytes, objects);
  if (total.triangles === 0) throw damaged('it has no triangles');

  const positions = new Float32Array(total.points * 3);
  const colours = new Uint8Array(total.points * 3);
  const indices = new Uint32Array(total.triangles * 3);
  let at = HEADER_BYTES;
  let point = 0;
  let triangle = 0;
  for (let object = 1; object <= objects; object++) {
    const first = point;
    const points = bytes.readInt32LE(at + 16);
    const triangles = bytes.readInt32LE(at + 20);
    for (at += OBJECT_BYTES; point < first + points; point++, at += POINT_BYTES) {
      for (let axis = 0; axis < 3; axis++) {
        positions[point * 3 + axis] = bytes.readInt32LE(at + axis * 4) / FIXED_PER_METRE;
        // The file has blue first.
        colours[point * 3 + axis] = bytes.readUInt8(at + 14 - axis);
      }
      if (point % YIELD_EVERY === 0) yield;
    }
    for (const end = triangle + triangles; triangle < end; triangle++, at += TRIANGLE_BYTES) {
      for (let corner = 0; corner < 3; corner++) {
        const index = bytes.readUInt16LE(at + corner * 2);
        if (index >= points) throw damaged(`a triangle of object ${object} uses a point that it does not have`);
        indices[triangle * 3 + corner] = first + index;
      }
      if (triangle % YIELD_EVERY === 0) yield;
    }
    yield;
  }
  const [name = ''] = bytes.toString('latin1', 16, 48).split('\0');
  return { name, objects, positions, colours, indices, groundColour: bytes.readUIntBE(48, 3) };
}
