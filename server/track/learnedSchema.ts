import { z } from 'zod';
import { Course } from '../../shared/track/course';
import { MAX_LINE_M } from './pth';

const metres = z.number().min(-33_000).max(33_000);
const unit = z.number().min(-1).max(1);

const node = z.object({
  x: metres,
  y: metres,
  z: metres,
  dirX: unit,
  dirY: unit,
  edgeLeft: metres,
  edgeRight: metres,
  limitLeft: metres,
  limitRight: metres,
});

const line = z
  .object({
    nodes: z.array(node).min(2).max(65_535),
    closed: z.boolean(),
    finishNode: z.int().min(0),
    splitNodes: z.array(z.int().min(0)),
    pitLanes: z.array(z.array(node)),
  })
  .refine(({ nodes, finishNode }) => finishNode < nodes.length, 'its finish is not one of its nodes')
  .refine((drawn) => {
    const { lengthM } = new Course(drawn);
    return lengthM > 0 && lengthM <= MAX_LINE_M;
  }, 'its length is impossible');

export const learnedLineSchema = z.object({ line, gameNodes: z.int(), hasFinish: z.boolean(), surveyed: z.boolean() });
