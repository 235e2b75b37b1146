// `GET /api/track/scenery`: a whole venue as one indexed mesh, so that it is one draw call. docs/api.md has the layout.

export interface Scenery {
  /** X, Y and Z in metres for each point. */
  positions: Float32Array;
  /** Red, green and blue (sRGB) for each point. The game's lighting is already in them. */
  colours: Uint8Array;
  /** Three points for each triangle. */
  indices: Uint32Array;
  /** `0xrrggbb`, for the land beyond the mesh. */
  groundColour: number;
}

const FORMAT = 1;
const HEADER_BYTES = 16;

export function encodeScenery({ positions, colours, indices, groundColour }: Scenery): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES + positions.byteLength + indices.byteLength + colours.length);
  new Uint32Array(bytes.buffer, 0, 4).set([FORMAT, positions.length / 3, indices.length / 3, groundColour]);
  const room = decodeScenery(bytes.buffer);
  room.positions.set(positions);
  room.indices.set(indices);
  room.colours.set(colours);
  return bytes;
}

/** The arrays are views of `buffer`. */
export function decodeScenery(buffer: ArrayBuffer): Scenery {
  const [format, points = 0, triangles = 0, groundColour = 0] = new Uint32Array(buffer, 0, 4);
  if (format !== FORMAT) throw new Error('The scenery comes from another version of Gantry. Reload the page.');
  const indicesAt = HEADER_BYTES + points * 12;
  return {
    positions: new Float32Array(buffer, HEADER_BYTES, points * 3),
    indices: new Uint32Array(buffer, indicesAt, triangles * 3),
    colours: new Uint8Array(buffer, indicesAt + triangles * 12, points * 3),
    groundColour,
  };
}
