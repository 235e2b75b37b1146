import type { ReactNode } from 'react';
import { classColour } from '../common/classColour';
import { TABS, useView, type Tab } from './view';

interface Props {
  classes: { name: string }[];
  className: string | null;
  legend: boolean;
}

export function Toolbar({ classes, className, legend }: Props): ReactNode {
  const current = useView(({ tab }) => tab);
  return (
    <div className="toolbar">
      <nav aria-label="Views">
        {(Object.keys(TABS) as Tab[]).map((tab, index) => (
          <button key={tab} type="button" aria-pressed={tab === current} onClick={() => useView.setState({ tab })}>
            {TABS[tab]} <kbd aria-hidden>{index + 1}</kbd>
          </button>
        ))}
      </nav>
      {classes.length > 1 && (
        <nav aria-label="Classes">
          {[null, ...classes.map(({ name }) => name)].map((name, index) => (
            <button
              key={index}
              type="button"
              aria-pressed={name === className}
              onClick={() => useView.setState({ className: name })}
            >
              {name !== null && <i style={{ background: classColour(classes, name) }} />}
              {name === null ? 'All classes' : name || 'Other'} {name === null && <kbd aria-hidden>C</kbd>}
            </button>
          ))}
        </nav>
      )}
      {legend && (
        <p className="legend">
          <span className="overall">Best in class</span>
          <span className="personal">Personal best</span>
          <span className="slower">Slower</span>
          <span>
            <kbd>↑</kbd> <kbd>↓</kbd> driver
          </span>
        </p>
      )}
    </div>
  );
}
