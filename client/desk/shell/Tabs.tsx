import { useState, type ReactNode } from 'react';
import { Key, useActions } from '../keys';
import { setLargeProgramme, useLargeProgramme } from '../monitors/largeProgramme';

export interface Tab {
  title: string;
  content: ReactNode;
}

/** Panels behind a tab stay mounted, so that their keys work. */
export function Tabs({ tabs }: { tabs: Tab[] }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const front = tabs.find(({ title }) => title === chosen) ?? tabs[0]!;
  const hidden = useLargeProgramme();
  const next = (): void =>
    hidden ? setLargeProgramme(false) : setChosen(tabs[(tabs.indexOf(front) + 1) % tabs.length]?.title);
  useActions([{ id: 'desk.tab', label: 'Show the next tab', group: 'Desk', key: 'Shift+KeyN', run: next }]);
  return (
    <div className="tabs">
      <div className="tab-strip" role="group" aria-label="Tabs">
        {tabs.map(({ title }) => (
          <button key={title} type="button" aria-pressed={title === front.title} onClick={() => setChosen(title)}>
            {title}
          </button>
        ))}
        <Key action="desk.tab" />
      </div>
      {tabs.map(({ title, content }) => (
        <div key={title} className={`tab ${title === front.title ? 'front' : ''}`}>
          {content}
        </div>
      ))}
    </div>
  );
}
