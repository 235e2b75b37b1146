import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { moveSite } from '../actions/sites';
import { openPath, selectedKey, setEditor, useEditor } from '../state/store';
import { ActionButton, Button } from './buttons';
import { CornerPanel } from './Corners';
import { PointFields } from './fields';
import { KeyPanel } from './KeyPanel';
import { PathPanel } from './PathPanel';

function SitePanel(): ReactNode {
  const id = useEditor(({ selection }) => (selection?.kind === 'site' ? selection.id : undefined));
  const camera = useChannel('trackside')?.cameras.find((other) => other.id === id);
  const site = useEditor(({ sites }) => sites?.find((other) => other.id === id)) ?? camera;
  if (!site) return <p className="advice">Click a camera to move it, or double-click the ground to add one.</p>;
  return (
    <section aria-label="Trackside camera">
      <h2>Camera {site.id}</h2>
      <PointFields point={site.position} set={moveSite} />
      <div className="buttons">
        <ActionButton action="replace">Set to view</ActionButton>
        <ActionButton action="remove">Delete</ActionButton>
      </div>
      <p className="advice">
        {camera && `It covers ${Math.round(camera.spanM)} m from ${Math.round(camera.fromM)} m past the line. `}
        Scrub the timeline to look along its stretch. On air it aims and zooms by itself.
      </p>
    </section>
  );
}

export function Inspector(): ReactNode {
  const tab = useEditor((state) => state.tab);
  const path = useEditor(openPath);
  const index = useEditor((state) => selectedKey(state)?.index);
  return (
    <aside className="inspector">
      <section aria-label="Add">
        <h2>Add a {{ paths: 'key', trackside: 'camera', corners: 'corner' }[tab]}</h2>
        <div className="buttons three">
          <ActionButton action="add" className="primary">
            View
          </ActionButton>
          <ActionButton action="grab">Game</ActionButton>
          {tab === 'paths' && <Button run={() => setEditor({ dialog: 'paste' })}>Paste /cp</Button>}
        </div>
      </section>
      {tab === 'trackside' && <SitePanel />}
      {tab === 'corners' && <CornerPanel />}
      {path && index !== undefined && <KeyPanel path={path} index={index} />}
      {path && <PathPanel path={path} />}
      {tab === 'paths' && !path && (
        <p className="advice">
          The first key starts a new path. Find a view you like and add it, move on, and add the next. Or open a
          ready-made path on the left.
        </p>
      )}
    </aside>
  );
}
