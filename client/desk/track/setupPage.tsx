import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import type { SetupPage } from '../setup/pages';
import { Waiting } from '../setup/Waiting';
import { FileDrop } from './FileDrop';
import { FolderField } from './FolderField';
import { Loaded } from './Loaded';
import './track.css';

function TrackPage(): ReactNode {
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

export const setupPage: SetupPage = { title: 'Track', Page: TrackPage };
