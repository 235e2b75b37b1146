import {
  DataTexture,
  Float32BufferAttribute,
  Group,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  RepeatWrapping,
  type BufferGeometry,
} from 'three';
import { seededRandom } from '../../../shared/maths';
import type { Course } from '../../../shared/track/course';
import { Shapes, sunlit } from '../shapes';
import { addBarriers, addGarages, addGrandstands, addStartGantry, addStartLights, addTrees } from './dressing';
import { addMarkings, addPitLane, addRoad, GRASS } from './road';
import { pitStationsOf, stationsOf } from './stations';
import { Terrain } from './terrain';

/** The name of the part that shows only while the cars wait on the grid. */
export const START_LIGHTS = 'start lights';

const GRAIN_PIXELS = 64;
const GRAIN_METRES = 24;

/** A faint mottle. Without one, a camera that follows a car over plain ground seems to stand still. */
function grain(): DataTexture {
  const random = seededRandom(3);
  const pixels = new Uint8Array(GRAIN_PIXELS ** 2 * 4);
  for (let at = 0; at < pixels.length; at += 4) pixels.fill(222 + random() * 33, at, at + 4);
  const texture = new DataTexture(pixels, GRAIN_PIXELS, GRAIN_PIXELS);
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.magFilter = LinearFilter;
  texture.minFilter = LinearMipmapLinearFilter;
  texture.generateMipmaps = texture.needsUpdate = true;
  return texture;
}

function mappedFromAbove(geometry: BufferGeometry): BufferGeometry {
  const coordinates = geometry.getAttribute('position').array.filter((_, index) => index % 3 < 2);
  const places = Array.from(coordinates, (metres) => metres / GRAIN_METRES);
  return geometry.setAttribute('uv', new Float32BufferAttribute(places, 2));
}

/** Something for the cars to drive over until the track is known. Its height is a guess, so it hides nothing. */
export function buildField(): Mesh {
  const material = new MeshBasicMaterial({ color: GRASS, map: grain(), depthWrite: false });
  const field = new Mesh(mappedFromAbove(new PlaneGeometry(12_000, 12_000, 24, 24)), material);
  return Object.assign(field, { renderOrder: -1 });
}

/**
 * A circuit from its line alone, in at most four draw calls. Only a made-up track is `dressed` with barriers, buildings
 * and trees: on a real one, a user would frame shots on things that are not in the game.
 */
export function buildCircuit(course: Course, dressed: boolean): Group {
  const stations = stationsOf(course);
  const pitLanes = pitStationsOf(course.line);
  const roads = [stations, ...pitLanes].flat();
  const finish = course.line.nodes[course.line.finishNode] ?? course.at(0);
  const ground = new Shapes();
  const terrain = new Terrain(roads);

  addRoad(ground, stations);
  addMarkings(ground, course, finish);
  for (const lane of pitLanes) addPitLane(ground, lane);
  const mottled = new MeshBasicMaterial({ vertexColors: true, map: grain() });
  const circuit = new Group().add(
    ...[ground, terrain].map((part) => new Mesh(mappedFromAbove(sunlit(part.build())), mottled)),
  );
  if (!dressed) return circuit;

  const upright = new Shapes();
  for (const lane of pitLanes) addGarages(upright, lane, stations);
  addBarriers(upright, stations, roads);
  addStartGantry(upright, finish);
  addGrandstands(upright, stations, roads);
  addTrees(upright, terrain, roads);
  const lights = new Shapes();
  addStartLights(lights, finish, '#ff2a1c', 0.55);
  const plain = new MeshBasicMaterial({ vertexColors: true });
  return circuit.add(
    new Mesh(sunlit(upright.build()), plain),
    Object.assign(new Mesh(lights.build(), plain), { name: START_LIGHTS }),
  );
}
