import { useEffect, useState } from 'react';
import { watchTrackLine } from '../../common/trackLine';
import type { Outline } from '../scene';

export function useOutline(): Outline | undefined {
  const [outline, setOutline] = useState<Outline>();
  useEffect(
    () =>
      watchTrackLine(({ line }) =>
        setOutline(line ? { points: line.nodes, closed: line.closed, finish: line.finishNode } : undefined),
      ),
    [],
  );
  return outline;
}
