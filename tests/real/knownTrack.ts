import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratchFolder';
import { sharedPath } from './reference';

/** A data folder with AS2R's line and a camera, so that a test of timing spends nothing on learning and placing them. */
export function folderWithTrack() {
  const folder = scratchFolder();
  cpSync(sharedPath('data/tracks/AS2R.pth'), join(folder, 'tracks/AS2R.pth'));
  mkdirSync(join(folder, 'cameras'));
  const cameras = [{ id: '1', position: { x: 0, y: 0, z: 50 } }];
  writeFileSync(join(folder, 'cameras/AS2R.json'), JSON.stringify({ version: 1, data: cameras }));
  return folder;
}
