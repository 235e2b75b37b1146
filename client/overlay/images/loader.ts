// Photos and team logos are fetched as their cars join, and kept, so that each is there on a graphic's first frame.
import { useEffect, useSyncExternalStore } from 'react';
import { Signal } from '../../../shared/signal';
import { logoAddress } from '../../../shared/graphics/look';

/** How long a graphic waits for a picture before it comes on without it. */
const PATIENCE_MS = 3000;
const RETRY_MS = { first: 1000, longest: 30_000 };
/** Those of cars that have left are dropped beyond this. */
const MAX_KEPT = 200;

export interface Loaded {
  /** While this lives, the browser draws any `<img>` with its `src` at once. */
  image: HTMLImageElement;
  /** Of a picture so dark or so light that it could be lost on a panel. */
  tone: 'dark' | 'light' | undefined;
}

interface Entry {
  loaded?: Loaded;
  givenUp?: boolean;
}

const entries = new Map<string, Entry>();
const changed = new Signal();
const watch = (listener: () => void): (() => void) => changed.on(listener);

function toneOf(image: HTMLImageElement): Loaded['tone'] {
  const side = 24;
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  context?.drawImage(image, 0, 0, side, side);
  const pixels = context?.getImageData(0, 0, side, side).data ?? [];
  const ink = { all: 0, dark: 0, light: 0 };
  for (let at = 0; at < pixels.length; at += 4) {
    const [red = 0, green = 0, blue = 0, alpha = 0] = pixels.slice(at, at + 4);
    const brightness = 0.3 * red + 0.59 * green + 0.11 * blue;
    ink.all += alpha;
    if (brightness < 70) ink.dark += alpha;
    if (brightness > 185) ink.light += alpha;
  }
  // One that fills its rectangle brings its own ground.
  if (ink.all > 0.95 * 255 * side * side) return undefined;
  return ink.dark > ink.all / 2 ? 'dark' : ink.light > ink.all / 2 ? 'light' : undefined;
}

/** The sample's pictures are `data:` addresses. The others become blobs, which outlast a restart of the server. */
async function addressOf(file: string): Promise<string> {
  if (file.startsWith('data:')) return file;
  const response = await fetch(logoAddress(file));
  if (!response.ok) throw new Error(`Gantry answered ${response.status}.`);
  return URL.createObjectURL(await response.blob());
}

function load(file: string): void {
  const entry: Entry = {};
  entries.set(file, entry);
  const settle = (outcome: Entry): void => {
    Object.assign(entry, outcome);
    changed.emit();
  };
  // Not `decode()`, which waits for a frame, and a source that OBS is not showing draws none.
  function show(src: string): void {
    const image = Object.assign(new Image(), { src });
    image.onload = () => settle({ loaded: { image, tone: toneOf(image) } });
    image.onerror = () => settle({ givenUp: true });
  }
  function attempt(waitMs: number): void {
    if (entries.get(file) !== entry) return;
    addressOf(file).then(show, () => setTimeout(() => attempt(Math.min(2 * waitMs, RETRY_MS.longest)), waitMs));
  }
  attempt(RETRY_MS.first);
  setTimeout(() => settle({ givenUp: true }), PATIENCE_MS);
}

/** Loads `files`, and says whether any is still worth waiting for. */
export function usePreloading(files: string[]): boolean {
  useEffect(() => {
    for (const file of files) if (!entries.has(file)) load(file);
    if (entries.size <= MAX_KEPT) return;
    for (const [file, { loaded }] of entries) {
      if (files.includes(file)) continue;
      if (loaded) URL.revokeObjectURL(loaded.image.src);
      entries.delete(file);
    }
  });
  const isAwaited = (file: string): boolean => !entries.get(file)?.loaded && !entries.get(file)?.givenUp;
  return useSyncExternalStore(watch, () => files.some(isAwaited));
}

export const useLoaded = (file: string | undefined): Loaded | undefined =>
  useSyncExternalStore(watch, () => (file ? entries.get(file)?.loaded : undefined));
