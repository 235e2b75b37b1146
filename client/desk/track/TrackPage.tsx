import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { Waiting } from '../forms/fields';
import { FileDrop } from './FileDrop';
import { FolderField } from './FolderField';
import { Loaded } from './Loaded';
import './track.css';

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
