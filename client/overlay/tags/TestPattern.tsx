import type { ReactNode } from 'react';
import { MAX_TAGGED_CARS } from '../../../shared/graphics/catalogue';
import type { TaggedCars } from '../../../shared/protocol/tags';
import { useWords } from '../../common/useWords';

/** For lining up in OBS: a frame to fit to the game's picture, a ring on each car, and a colour that changes at each cut. */
export function TestPattern({ delayMs }: { delayMs: number }): ReactNode {
  const { t } = useWords();
  return (
    <div className="tags-pattern">
      <p>{t('tags.pattern', { delay: delayMs })}</p>
      {Array.from({ length: MAX_TAGGED_CARS }, (_, index) => (
        <i key={index} />
      ))}
    </div>
  );
}

export function drawPattern(root: HTMLElement, { cars, cuts }: TaggedCars): void {
  const pattern = root.querySelector('.tags-pattern');
  pattern?.toggleAttribute('data-odd', cuts % 2 === 1);
  pattern?.querySelectorAll('i').forEach((ring, index) => {
    const car = cars[index];
    ring.style.transform = car ? `translate(${car.x.toFixed(1)}px, ${car.y.toFixed(1)}px)` : 'scale(0)';
  });
}
