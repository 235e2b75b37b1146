import {
  BufferGeometry,
  Color,
  Float32BufferAttribute,
  InstancedMesh,
  Material,
  Texture,
  Vector3,
  type ColorRepresentation,
  type Mesh,
  type Object3D,
} from 'three';
import { raised, type Vector } from '../../shared/vector';

export const SUN = new Vector3(0.45, -0.35, 0.82).normalize();

/** Gathers flat-coloured faces into one geometry, which is one draw call. */
export class Shapes {
  readonly #positions: number[] = [];
  readonly #colours: number[] = [];
  readonly #colour = new Color();

  /** Corners go anticlockwise, seen from outside. */
  face(colour: ColorRepresentation, ...corners: Vector[]): void {
    const { r, g, b } = this.#colour.set(colour);
    for (let index = 2; index < corners.length; index++) {
      for (const { x, y, z } of [corners[0]!, corners[index - 1]!, corners[index]!]) {
        this.#positions.push(x, y, z);
        this.#colours.push(r, g, b);
      }
    }
  }

  /** Joins two outlines with the same number of corners. */
  join(colour: ColorRepresentation, from: readonly Vector[], to: readonly Vector[]): void {
    from.forEach((corner, index) => {
      const next = (index + 1) % from.length;
      this.face(colour, corner, from[next]!, to[next]!, to[index]!);
    });
  }

  /** An upright prism on an anticlockwise outline, between two heights above it. */
  block(colour: ColorRepresentation, outline: readonly Vector[], bottom: number, top: number): void {
    const low = outline.map((at) => raised(at, bottom));
    const high = outline.map((at) => raised(at, top));
    this.join(colour, low, high);
    this.face(colour, ...high);
    this.face(colour, ...low.reverse());
  }

  build(): BufferGeometry {
    const geometry = new BufferGeometry();
    geometry.setAttribute('position', new Float32BufferAttribute(this.#positions, 3));
    geometry.setAttribute('color', new Float32BufferAttribute(this.#colours, 3));
    geometry.computeVertexNormals();
    return geometry;
  }
}

/** Bakes the sun into the colours, so that what stands still costs no lighting. */
export function sunlit(geometry: BufferGeometry): BufferGeometry {
  const normals = geometry.getAttribute('normal');
  const colours = geometry.getAttribute('color');
  const normal = new Vector3();
  for (let index = 0; index < colours.count; index++) {
    const light = 0.6 + 0.5 * Math.max(0, normal.fromBufferAttribute(normals, index).dot(SUN));
    colours.setXYZ(index, colours.getX(index) * light, colours.getY(index) * light, colours.getZ(index) * light);
  }
  return geometry.deleteAttribute('normal');
}

/** Takes an object out of the scene and frees what it holds on the graphics card. */
export function discard(object: Object3D): void {
  object.removeFromParent();
  object.traverse((part) => {
    const { geometry, material } = part as Partial<Mesh>;
    geometry?.dispose();
    if (part instanceof InstancedMesh) part.dispose();
    if (!(material instanceof Material)) return;
    if ('map' in material && material.map instanceof Texture) material.map.dispose();
    material.dispose();
  });
}
