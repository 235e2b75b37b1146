// What the engine remembers. The app keeps each in a file; without a store they start from their defaults.
import { z } from 'zod';
import { PRESET_COUNT } from '../../shared/mixer/terms';
import { directorChoices, type DirectorChoices } from '../../shared/protocol/director';
import { moveTime, presetSchema, type Preset } from '../../shared/protocol/mixer';
import { storedTagSettings, type StoredTagSettings } from '../../shared/protocol/tags';
import { MemorySetting, type Setting } from '../../shared/setting';
import type { FileFormat } from '../store/fileFormat';
import { addControlBanners, DEFAULT_SWITCHES, switchesSchema, type Switches } from './graphics/switches';
import { reelsFileSchema, type ReelsFile } from './highlights/reel';
import { scansFileSchema, type ScansFile } from './hindsight/scan';
import type { CleanState } from './mixer/cleanPicture';
import { marksFileSchema, type MarksFile } from './replay/marks';

const mixerSettings = z.object({ moveMs: moveTime, presets: z.array(presetSchema).length(PRESET_COUNT) });
export type MixerSettings = z.output<typeof mixerSettings>;

export const placePreset = (slot: number): Preset => ({ car: { kind: 'place', position: slot }, camera: null });

export interface EngineSettings {
  director: Setting<DirectorChoices>;
  mixer: Setting<MixerSettings>;
  cleanPicture: Setting<CleanState>;
  tags: Setting<StoredTagSettings>;
  graphics: Setting<Switches>;
  marks: Setting<MarksFile>;
  scans: Setting<ScansFile>;
  reels: Setting<ReelsFile>;
}

interface Files {
  open<Value>(name: string, format: FileFormat<Value>): Setting<Value>;
}

const IN_MEMORY: Files = { open: (_name, { initial }) => new MemorySetting(initial) };

export const openSettings = (files: Files = IN_MEMORY): EngineSettings => ({
  director: files.open('director.json', {
    version: 2,
    schema: directorChoices,
    initial: { mode: null, style: 'calm' },
    migrations: { 1: (choices) => choices },
  }),
  mixer: files.open('mixer.json', {
    version: 1,
    schema: mixerSettings,
    initial: { moveMs: 2000, presets: Array.from({ length: PRESET_COUNT }, (_, index) => placePreset(index + 1)) },
  }),
  cleanPicture: files.open('clean-picture.json', {
    version: 1,
    schema: z.object({ on: z.boolean(), hidden: z.boolean() }),
    initial: { on: false, hidden: false },
  }),
  tags: files.open('tags.json', { version: 1, schema: storedTagSettings, initial: { delayMs: 0, heightM: 0 } }),
  graphics: files.open('graphics.json', {
    // Version 3 has more graphics, which need no entry until they are switched.
    version: 3,
    schema: switchesSchema,
    initial: DEFAULT_SWITCHES,
    migrations: { 1: addControlBanners, 2: (switches) => switches },
  }),
  marks: files.open('marks.json', { version: 1, schema: marksFileSchema, initial: [] }),
  scans: files.open('scans.json', {
    version: 2,
    schema: scansFileSchema,
    initial: [],
    migrations: { 1: (scans) => scans },
  }),
  reels: files.open('highlights.json', { version: 1, schema: reelsFileSchema, initial: [] }),
});
