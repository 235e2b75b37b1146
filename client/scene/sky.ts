import { BackSide, Color, Float32BufferAttribute, Mesh, MeshBasicMaterial, SphereGeometry } from 'three';
import { clamp } from '../../shared/maths';

export const HAZE = new Color('#cddfec');
const ZENITH = new Color('#3f83d2');
const RADIUS = 1000;

/** A dome that is kept round the camera and drawn behind everything. */
export function buildSky(): Mesh {
  const geometry = new SphereGeometry(RADIUS, 20, 24).rotateX(Math.PI / 2);
  const points = geometry.getAttribute('position');
  const colours = Array.from({ length: points.count }, (_, index) => {
    const height = clamp(points.getZ(index) / RADIUS, 0, 1);
    return new Color().lerpColors(HAZE, ZENITH, 1 - (1 - height) ** 5).toArray();
  });
  geometry.setAttribute('color', new Float32BufferAttribute(colours.flat(), 3));
  const material = new MeshBasicMaterial({ vertexColors: true, side: BackSide, fog: false, depthWrite: false });
  return Object.assign(new Mesh(geometry, material), { renderOrder: -2, frustumCulled: false });
}
