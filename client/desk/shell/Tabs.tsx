import { useState, type ReactNode } from 'react';
import { Key, useActions } from '../keys';

export interface Tab {
  title: string;
  content: ReactNode;
}

/** Panels behind a tab stay mounted, so that their keys work. */
export function Tabs({ tabs }: { tabs: Tab[] }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const front = Math.max(
    0,
    tabs.findIndex(({ title }) => title === chosen),
  );
  const next = (): void => setChosen(tabs[(front + 1) % tabs.length]?.title);
  useActions([{ id: 'desk.tab', label: 'Show the next tab', group: 'Desk', key: 'Shift+KeyN', run: next }]);
  return (
    <div className="tabs">
      <div className="tab-strip" role="group" aria-label="Tabs">
        {tabs.map(({ title }, index) => (
          <button key={title} type="button" aria-pressed={index === front} onClick={() => setChosen(title)}>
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
