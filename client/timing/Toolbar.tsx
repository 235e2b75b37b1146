import type { ReactNode } from 'react';
import { classColour } from '../common/classColour';
import { useWords } from '../common/useWords';
import { TABS, useView } from './view';

interface Props {
  classes: { name: string }[];
  className: string | null;
  legend: boolean;
}

export function Toolbar({ classes, className, legend }: Props): ReactNode {
  const { t } = useWords();
  const current = useView(({ tab }) => tab);
  return (
    <div className="toolbar">
      <nav aria-label={t('timing.views')}>
        {TABS.map((tab, index) => (
          <button key={tab} type="button" aria-pressed={tab === current} onClick={() => useView.setState({ tab })}>
            {t(`timing.tab.${tab}`)} <kbd aria-hidden>{index + 1}</kbd>
          </button>
        ))}
      </nav>
      {classes.length > 1 && (
        <nav aria-label={t('timing.classes')}>
          {[null, ...classes.map(({ name }) => name)].map((name, index) => (
            <button
              key={index}
              type="button"
              aria-pressed={name === className}
              onClick={() => useView.setState({ className: name })}
            >
              {name !== null && <i style={{ background: classColour(classes, name) }} />}
              {name === null ? t('timing.allClasses') : name || t('timing.otherClass')}{' '}
              {name === null && <kbd aria-hidden>C</kbd>}
            </button>
          ))}
        </nav>
      )}
      {legend && (
        <p className="legend">
          <span className="overall">{t('timing.legend.overall')}</span>
          <span className="personal">{t('timing.legend.personal')}</span>
          <span className="slower">{t('timing.legend.slower')}</span>
          <span>
            <kbd>↑</kbd> <kbd>↓</kbd> {t('timing.legend.driver')}
          </span>
        </p>
      )}
    </div>
  );
}
