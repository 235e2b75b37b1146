import { MAX_TRACKSIDE_CAMERAS, positionSchema } from '../../../shared/protocol/camera';
import type { Vector } from '../../../shared/vector';
import { edit } from '../state/history';
import { editor, showMessage, setEditor } from '../state/store';
import { allSites, selectedSite, SITE_PREVIEW_MS, trackScene } from '../state/subject';

export const selectSite = (id: string): void =>
  setEditor({ tab: 'trackside', selection: { kind: 'site', id }, timeMs: SITE_PREVIEW_MS / 2, playing: false });

export function selectNeighbourSite(direction: -1 | 1): void {
  const sites = allSites();
  const next = sites.at((sites.findIndex(({ id }) => id === selectedSite()?.id) + direction) % sites.length);
  if (next) selectSite(next.id);
}

export function addSite(position: Vector): void {
  const sites = allSites();
  if (!trackScene.track.course) throw new Error('Trackside cameras need the track, which is not known yet.');
  if (sites.length >= MAX_TRACKSIDE_CAMERAS) throw new Error(`A track can have ${MAX_TRACKSIDE_CAMERAS} cameras.`);
  const id = String(Math.max(0, ...sites.map((site) => Number(site.id) || 0)) + 1);
  edit({ sites: [...sites, { id, position }], selection: { kind: 'site', id } });
}

export function moveSite(position: Vector): void {
  const id = selectedSite()?.id;
  if (!id) throw new Error('Select a camera first.');
  if (!positionSchema.safeParse(position).success) return;
  edit({ sites: allSites().map((site) => (site.id === id ? { id, position } : site)) });
}

export function deleteSite(): void {
  const id = selectedSite()?.id;
  if (!id) throw new Error('Select a camera first.');
  if (allSites().length === 1) throw new Error('A track needs one trackside camera at least.');
  edit({ sites: allSites().filter((site) => site.id !== id), selection: null });
}

export function regenerateSites(): void {
  if (!editor().sites) return;
  edit({ sites: null, selection: null });
  showMessage('The cameras are placed afresh. Undo brings yours back.');
}
