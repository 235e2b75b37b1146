import { useEffect, useState, type ReactNode } from 'react';
import type { Look } from '../../../shared/protocol/look';
import { useChannel } from '../../common/channels';
import { useWords } from '../../common/useWords';
import { OverlayCanvas } from '../OverlayCanvas';
import { Fit } from '../parts/Fit';
import { sampleData, sampleShowing } from './sampleData';

/** The layout editor, which frames this page, sends each step of a drag. */
function useDraggedLayout(): Look['layout'] | undefined {
  const [layout, setLayout] = useState<Look['layout']>();
  useEffect(() => {
    const listener = ({ origin, data }: MessageEvent<Partial<Look> | null>): void => {
      if (origin === location.origin && data?.layout) setLayout(data.layout);
    };
    addEventListener('message', listener);
    return () => removeEventListener('message', listener);
  }, []);
  return layout;
}

/** `/overlay?sample`: the league's look on an invented race, for the layout editor and for framing sources in OBS. */
export function SampleOverlay({ query, alone }: { query: URLSearchParams; alone: string | undefined }): ReactNode {
  const words = useWords();
  const look = useChannel('look');
  const state = useChannel('graphics');
  const layout = useDraggedLayout();
  if (!look || !state) return null;
  const mark = alone ? null : (
    <span className="demo-mark">
      <Fit>{words.t('sample.mark')}</Fit>
    </span>
  );
  return (
    <OverlayCanvas
      data={sampleData({ ...look, layout: layout ?? look.layout }, state, query, words)}
      showing={sampleShowing(alone ?? query.get('show'))}
      mark={mark}
    />
  );
}
