import { useEffect, useState } from 'react';
import { PLACED } from '../../../shared/graphics/catalogue';
import { roomOf, type Box } from '../../../shared/graphics/layout';
import type { GraphicProps } from '../graphicProps';
import { LEAVE_MS } from '../parts/Reveal';

/** The room of every graphic on `/overlay`, and of those that are still on their way out. */
export function useObstacles({ state, look }: GraphicProps): Box[] {
  const showing = state.showing.join();
  const [earlier, setEarlier] = useState<string[]>([]);
  if (!state.showing.every((name) => earlier.includes(name))) setEarlier([...new Set([...earlier, ...state.showing])]);
  useEffect(() => {
    const timer = setTimeout(() => setEarlier(showing.split(',')), LEAVE_MS);
    return () => clearTimeout(timer);
  }, [showing]);
  return PLACED.filter((name) => earlier.includes(name)).map((name) => roomOf(name, look, state.tower.rows));
}
