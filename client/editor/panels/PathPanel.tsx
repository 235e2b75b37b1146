import type { ReactNode } from 'react';
import { formatTime } from '../../../shared/format';
import { needsCar } from '../../../shared/path/anchor';
import { reanchor, retime, reverse } from '../../../shared/path/edits';
import { MAX_PATH_MS } from '../../../shared/path/limits';
import type { CameraPath } from '../../../shared/protocol/paths';
import { readChannel, useChannel, useChannelPart } from '../../common/channels';
import { exportPaths } from '../actions/files';
import { addPaths, changePath, deletePath, putPath, renamePath, setAim } from '../actions/paths';
import { playInGame } from '../actions/playback';
import { editor, setEditor, useEditor } from '../state/store';
import { pathCar } from '../state/subject';
import { ActionButton, Button } from './buttons';
import { Choice, NumberField, PointFields, TextField } from './fields';

const AIMS = { keys: "By the keys' angles", point: 'At a fixed point', car: 'At the car' };
const ANCHORS = { world: 'The world', car: 'The car, turning with it', carPosition: 'The car, not turning' };

function CarChoice(): ReactNode {
  const standings = useChannel('standings');
  const plid = useEditor((state) => state.plid);
  const running = standings?.filter(({ status }) => status !== 'out' && status !== 'garage') ?? [];
  const options = Object.fromEntries(running.map((row) => [`car ${row.plid}`, `${row.position}. ${row.name}`]));
  return (
    <Choice
      label="Try with"
      value={plid === null ? 'on air' : `car ${plid}`}
      options={{ 'on air': 'The car on air', ...options }}
      set={(choice) => setEditor({ plid: Number(choice.slice(4)) || null })}
    />
  );
}

function ReplayTie({ atMs }: { atMs: number | null }): ReactNode {
  const known = useChannelPart('session', ({ kind }) => kind !== 'none');
  const tie = (): void =>
    changePath({ replayAtMs: Math.max(0, Math.round((readChannel('session')?.timeMs ?? 0) - editor().timeMs)) });
  return (
    <div className="field">
      <span>Replay</span>
      {atMs === null ? (
        <Button run={tie} disabled={!known} title="The playhead will stand for the replay's present time">
          Tie to this moment
        </Button>
      ) : (
        <>
          <Button run={() => playInGame('replay.path')}>Play from {formatTime(atMs, 1)}</Button>
          <Button run={() => changePath({ replayAtMs: null })}>Untie</Button>
        </>
      )}
    </div>
  );
}

export function PathPanel({ path }: { path: CameraPath }): ReactNode {
  return (
    <section aria-label="Path">
      <h2>Path</h2>
      <label className="field">
        <span>Name</span>
        <TextField value={path.name} maxLength={100} commit={renamePath} />
      </label>
      <NumberField
        label="Length"
        unit="s"
        step={0.5}
        range={[0.1, MAX_PATH_MS / 1000]}
        value={path.keys.at(-1)!.timeMs / 1000}
        disabled={path.keys.length < 2}
        set={(seconds) => putPath(retime(path, seconds * 1000))}
      />
      <Choice label="Aim" value={path.aim.kind} options={AIMS} set={setAim} />
      {path.aim.kind === 'point' && (
        <PointFields
          prefix="Aim "
          point={path.aim.point}
          set={(point) => changePath({ aim: { kind: 'point', point } })}
        />
      )}
      <Choice
        label="Anchor"
        value={path.anchor}
        options={ANCHORS}
        set={(anchor) => putPath(reanchor(path, anchor, pathCar()))}
      />
      {needsCar(path) && <CarChoice />}
      <ReplayTie atMs={path.replayAtMs} />
      <div className="buttons three">
        <ActionButton action="wholePath">Move</ActionButton>
        <Button run={() => putPath(reverse(path), { selection: null })}>Reverse</Button>
        <Button run={() => addPaths([path])}>Duplicate</Button>
        <Button run={() => exportPaths([path])}>Export</Button>
        <Button run={deletePath}>Delete path</Button>
      </div>
    </section>
  );
}
