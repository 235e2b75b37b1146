import type { ReactNode } from 'react';
import type { Words } from '../../../shared/language/words';
import type { TalkingPoint } from '../../../shared/protocol/commentary';
import { useChannel, useChannelPart } from '../../common/channels';
import { useWords } from '../../common/useWords';
import { selectCar } from '../view';
import './commentary.css';

const TONES = { charge: 'personal', chase: 'slower', title: 'overall', stop: 'blue' };

/** The first stop in the list also says what a stop costs. */
function sentence(point: TalkingPoint, points: TalkingPoint[], { t, time, number }: Words): string {
  switch (point.kind) {
    case 'charge': {
      const { driver, grid, position } = point;
      return t('talk.charge', { driver, grid, position, count: grid - position });
    }
    case 'chase': {
      const { driver, ahead, position, lap, gapMs, gainMs } = point;
      return t('talk.chase', { driver, ahead, position, lap, gap: time(gapMs, 1), gain: number(gainMs / 1000, 2) });
    }
    case 'title': {
      const { leader, second, margin: count, newLeader } = point;
      if (count === 0) return t('talk.titleLevel', { leader, second });
      return t(newLeader ? 'talk.titleChanges' : 'talk.titleHolds', { leader, second, count });
    }
    case 'stop': {
      const { driver, position, reason, lossMs } = point;
      const owed = t(`talk.stop.${reason}`, { driver, position });
      const first = points.find((other) => other.kind === 'stop' && other.lossMs !== null) === point;
      return lossMs === null || !first ? owed : `${owed} ${t('talk.stop.cost', { seconds: number(lossMs / 1000) })}`;
    }
  }
}

/** With `className`, only that class's. */
export function TalkingPoints({ className }: { className: string | null }): ReactNode {
  const words = useWords();
  const several = useChannelPart('session', ({ classes }) => classes.length > 1);
  const points = (useChannel('talkingPoints') ?? []).filter(
    (point) => className === null || point.className === className || point.className === '',
  );
  if (points.length === 0) return null;
  return (
    <section className="commentary" aria-label={words.t('talk.title')}>
      <h2>{words.t('talk.title')}</h2>
      <ol className="scrolls" tabIndex={0}>
        {points.map((point) => (
          <li key={point.id} onClick={() => selectCar(point.car)}>
            <b className={TONES[point.kind]}>{words.t(`talk.kind.${point.kind}`)}</b>{' '}
            {several && point.className && <b className="dim">{point.className} </b>}
            {sentence(point, points, words)}
          </li>
        ))}
      </ol>
    </section>
  );
}
