import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import { durationOf } from '../../../shared/path/evaluate';
import { useChannel } from '../../common/channels';
import { FileButton } from '../../common/files';
import { exportPaths, importFiles } from '../actions/files';
import { addPaths, READY_MADE, showPath } from '../actions/paths';
import { regenerateSites, selectSite } from '../actions/sites';
import { showTab } from '../actions/table';
import { frameSelection } from '../actions/view';
import { attempt, TABS, useEditor } from '../state/store';
import { ActionButton, Button } from './buttons';
import { CornerList } from './Corners';

function PathList(): ReactNode {
  const paths = useEditor((state) => state.paths);
  const name = useEditor((state) => state.name);
  const sorted = [...paths.values()].sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  return (
    <>
      <ul aria-label="Paths">
        {sorted.map((path) => (
          <li key={path.name}>
            <Button run={() => showPath(path.name)} aria-pressed={path.name === name} title={path.name}>
              <span>{path.name}</span>{' '}
              <small>
                {path.loop && '↻ '}
                {formatClock(durationOf(path))}
              </small>
            </Button>
          </li>
        ))}
        {paths.size === 0 && <li className="advice">This track has no paths yet.</li>}
      </ul>
      <ActionButton action="newPath" />
      <h2>Ready-made</h2>
      <div className="buttons">
        {Object.entries(READY_MADE).map(([label, make]) => (
          <Button key={label} run={() => addPaths([make()])}>
            {label}
          </Button>
        ))}
      </div>
      <h2>Files</h2>
      <div className="buttons">
        <FileButton
          accept=".json,.lfs,.txt,.pth,.smx"
          multiple
          onFiles={(...files) => attempt(() => importFiles(files))}
        >
          Import
        </FileButton>
        <Button run={() => exportPaths(sorted)} disabled={paths.size === 0}>
          Export all
        </Button>
      </div>
    </>
  );
}

function SiteList(): ReactNode {
  const cameras = useChannel('trackside')?.cameras ?? [];
  const sites = useEditor((state) => state.sites);
  const selection = useEditor((state) => state.selection);
  const startOf = (id: string): string | undefined => {
    const camera = cameras.find((other) => other.id === id);
    return camera && `${camera.fromM.toFixed(0)} m`;
  };
  const show = (id: string): void => {
    selectSite(id);
    frameSelection();
  };
  return (
    <>
      <ul aria-label="Trackside cameras">
        {(sites ?? cameras).map(({ id }) => (
          <li key={id}>
            <Button run={() => show(id)} aria-pressed={selection?.kind === 'site' && selection.id === id}>
              <span>Camera {id}</span> <small>{startOf(id)}</small>
            </Button>
          </li>
        ))}
        {cameras.length === 0 && <li className="advice">Cameras are placed as soon as the track is known.</li>}
      </ul>
      <Button run={regenerateSites} disabled={!sites}>
        Place them afresh
      </Button>
    </>
  );
}

const TAB_TITLES = { paths: 'Paths', trackside: 'Trackside', corners: 'Corners' };
const LISTS = { paths: PathList, trackside: SiteList, corners: CornerList };

export function Library(): ReactNode {
  const tab = useEditor((state) => state.tab);
  const List = LISTS[tab];
  return (
    <aside className="library">
      <div className="buttons tabs">
        {TABS.map((name) => (
          <Button key={name} run={() => showTab(name)} aria-pressed={tab === name}>
            {TAB_TITLES[name]}
          </Button>
        ))}
      </div>
      <List />
    </aside>
  );
}
