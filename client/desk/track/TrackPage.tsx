import type { ReactNode } from 'react';
import type { TrackFiles, TrackStatus } from '../../../shared/protocol/track';
import { useChannel } from '../../common/channels';
import { Waiting } from '../forms/fields';
import { FileDrop } from './FileDrop';
import { FolderField } from './FolderField';
import './track.css';

function Line({ track, files }: { track: TrackStatus; files: TrackFiles }): ReactNode {
  switch (track.origin) {
    case 'demo':
      return "The demo's own circuit.";
    case 'folder':
    case 'dropped':
      return (
        <>
          {track.origin === 'folder' ? 'From the LFS folder' : 'From a dropped file'}: <code>{files.lineFile}</code>
        </>
      );
    case 'learned':
      return `Learned from the cars, since no ${track.code}.pth fits. The road's edges are estimates.`;
    case 'none':
      if (track.learning === null) return 'Not known yet. It is learned from the cars once a session starts.';
      return (
        <>
          <progress aria-label="Learning the line" value={track.learning} /> Learning it from the cars, which takes
          about a lap. Until then trackside shots use the game's TV view.
        </>
      );
  }
}

/** What Gantry knows of the present track, and where from. */
function Loaded({ track, files }: { track: TrackStatus; files: TrackFiles }): ReactNode {
  const trackside = useChannel('trackside');
  const count = trackside?.cameras.length ?? 0;
  const noScenery =
    track.origin === 'demo' ? (
      'The demo has none.'
    ) : (
      <>
        None found. It is optional: with the venue's .smx file the editor shows the walls and buildings, and cameras are
        placed to see past them. Download it from{' '}
        <a href="https://www.lfs.net/programmer" target="_blank" rel="noreferrer">
          lfs.net/programmer
        </a>
        , unpack it and drop the file below. Not every venue has one.
      </>
    );
  return (
    <section className="stack">
      <h3>
        {track.code || 'No track yet'}
        {track.lengthM !== null && <small>{(track.lengthM / 1000).toFixed(2)} km</small>}
      </h3>
      {track.code ? (
        <dl>
          <dt>Line</dt>
          <dd>
            <Line track={track} files={files} />
          </dd>
          <dt>Scenery</dt>
          <dd>{files.sceneryFile ? <code>{files.sceneryFile}</code> : noScenery}</dd>
          <dt>Cameras</dt>
          <dd>
            {count === 0 ? (
              'They are placed as soon as the line is known.'
            ) : (
              <>
                {count} trackside, {trackside?.edited ? 'as you saved them' : 'placed by Gantry'}.{' '}
                <a href="/editor" target="_blank">
                  Move them in the editor
                </a>
              </>
            )}
          </dd>
        </dl>
      ) : (
        <p className="hint">Connect to the game and load a track there.</p>
      )}
      {files.problems.map((problem) => (
        <p key={problem} className="problem" role="alert">
          {problem}
        </p>
      ))}
    </section>
  );
}

export function TrackPage(): ReactNode {
  const track = useChannel('track');
  const files = useChannel('trackFiles');
  if (!track || !files) return <Waiting />;
  return (
    <div className="stack track-setup">
      <Loaded track={track} files={files} />
      <FolderField key={files.folder} files={files} />
      <FileDrop track={track} />
    </div>
  );
}
