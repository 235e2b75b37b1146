import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { Stage } from '../Stage';
import { sampleScene, sampleShowing } from './sampleScene';

/** `/overlay?sample`: the league's look on an invented race, for the layout editor and for framing sources in OBS. */
export function SampleOverlay({ query, alone }: { query: URLSearchParams; alone: string | undefined }): ReactNode {
  const look = useChannel('look');
  const state = useChannel('graphics');
  if (!look || !state) return null;
  const mark = alone ? null : <span className="demo-mark">SAMPLE</span>;
  return (
    <Stage scene={sampleScene(look, state, query)} showing={sampleShowing(alone ?? query.get('show'))} mark={mark} />
  );
}
