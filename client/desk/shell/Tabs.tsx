import { useState, type ReactNode } from 'react';
import { Key, useActions } from '../keys';

export interface Tab {
  title: string;
  content: ReactNode;
}

/** Panels behind a tab stay mounted, so that their keys work. A large screen shows the first two at once. */
export function Tabs({ tabs }: { tabs: Tab[] }): ReactNode {
  const [front, setFront] = useState(0);
  const next = (): void => setFront((index) => (index + 1) % tabs.length);
  useActions([{ id: 'desk.tab', label: 'Show the next tab', group: 'Desk', key: 'Shift+KeyN', run: next }]);
  return (
    <div className="tabs">
      <div className="tab-strip" role="group" aria-label="Tabs">
        {tabs.map(({ title }, index) => (
          <button key={title} type="button" aria-pressed={index === front} onClick={() => setFront(index)}>
            {title}
          </button>
        ))}
        <Key action="desk.tab" />
      </div>
      {tabs.map(({ title, content }, index) => (
        <div key={title} className={`tab ${index === front ? 'front' : ''}`}>
          {content}
        </div>
      ))}
    </div>
  );
}
