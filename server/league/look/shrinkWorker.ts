// A thread that shrinks one picture and ends. It answers null for a damaged one.
import { parentPort, workerData } from 'node:worker_threads';
import { shrink } from './shrink';

parentPort?.postMessage(await shrink(workerData as Uint8Array).catch(() => null));
