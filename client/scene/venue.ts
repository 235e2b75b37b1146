import {
  BufferAttribute,
  BufferGeometry,
  CircleGeometry,
  Color,
  DoubleSide,
  Group,
  Mesh,
  MeshBasicMaterial,
  SRGBColorSpace,
  Vector3,
} from 'three';
import type { Scenery } from '../../shared/track/scenery';
import { FAR_METRES } from './lens';

/** The files' own ground colour is near black, which on a monitor looks like a hole. */
const COUNTRYSIDE = new Color('#55652f');

/** The game's own scenery in one draw call, and the land beyond it in another. */
export function buildVenue({ positions, colours, indices, groundColour }: Scenery): Group {
  const linear = Array.from({ length: 256 }, (_, level) => new Color().setRGB(level / 255, 0, 0, SRGBColorSpace).r);
  const linearColours = Float32Array.from(colours, (level) => linear[level]!);
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(indices, 1))
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('color', new BufferAttribute(linearColours, 3));
  geometry.computeBoundingBox();
  const bounds = geometry.boundingBox!;

  const land = new Mesh(
    new CircleGeometry(FAR_METRES, 24),
    new MeshBasicMaterial({ color: new Color(groundColour).lerp(COUNTRYSIDE, 0.8), depthWrite: false }),
  );
  land.position.copy(bounds.getCenter(new Vector3())).setZ(bounds.min.z);
  land.renderOrder = -1;
  return new Group().add(land, new Mesh(geometry, new MeshBasicMaterial({ vertexColors: true, side: DoubleSide })));
}
