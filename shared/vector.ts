/** Metres in the game's axes: X east, Y north, Z up. */
export interface Vector {
  x: number;
  y: number;
  z: number;
}

/** A place whose height may be unknown. */
export type MapPoint = Omit<Vector, 'z'> & { z?: number };

export const ORIGIN: Vector = { x: 0, y: 0, z: 0 };

export const add = (a: Vector, b: Vector): Vector => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });
export const subtract = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z });
export const scale = (a: Vector, factor: number): Vector => ({ x: a.x * factor, y: a.y * factor, z: a.z * factor });
export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const distance = (a: Vector, b: Vector): number => length(subtract(a, b));
export const mix = (a: Vector, b: Vector, share: number): Vector => add(a, scale(subtract(b, a), share));
export const raised = ({ x, y, z }: Vector, metres: number): Vector => ({ x, y, z: z + metres });
