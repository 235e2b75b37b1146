import { useEffect, useMemo, type ReactNode } from 'react';
import { isObsBrowser } from '../../shared/pages';
import { useChannel, useChannelPart, useServerConnected } from '../common/channels';
import { useWords } from '../common/useWords';
import { Board } from './board/Board';
import { FieldChart } from './charts/FieldChart';
import { CrewNotes } from './commentary/CrewNotes';
import { TalkingPoints } from './commentary/TalkingPoints';
import { DriverPanel } from './driver/DriverPanel';
import { EventFeed } from './EventFeed';
import { Header } from './Header';
import { PastResults } from './season/PastResults';
import { SeasonTables } from './season/SeasonTables';
import { Toolbar } from './Toolbar';
import { useKeys, useView } from './view';

/** OBS on the broadcast PC counts as crew, and yet the audience may be looking at its page. */
const MAY_BE_ON_AIR = isObsBrowser(navigator.userAgent);

/** Why the times are not moving, if they are not. */
function useTrouble(): string | null {
  const { t, language } = useWords();
  const online = useServerConnected();
  const link = useChannel('link');
  if (!link) return null;
  if (!online) return t('timing.offline');
  if (link.status === 'connected') return null;
  // The link's own reason is the desk's, and so only in English.
  return `${t('timing.noRace')} ${(language === 'en' && link.reason) || t('timing.catchesUp')}`;
}

export function TimingPage(): ReactNode {
  const { t } = useWords();
  const all = useChannel('timing');
  const allClasses = useChannelPart('session', (session) => session.classes);
  const race = useChannelPart('session', ({ kind }) => kind === 'race') ?? false;
  const { tab, carId, className: chosenClass } = useView();
  const trouble = useTrouble();
  useEffect(() => void (document.title = t('timing.title')), [t]);

  // Only the names: the classes' best times change often, and every row would be drawn again.
  const classList = JSON.stringify(allClasses?.map(({ name }) => ({ name })) ?? []);
  const classes = useMemo(() => JSON.parse(classList) as { name: string }[], [classList]);
  const className = classes.length > 1 && classes.some(({ name }) => name === chosenClass) ? chosenClass : null;
  const rows = (all ?? []).filter((row) => className === null || row.className === className);
  const car = all?.find(({ id }) => id === carId);
  const inClass = className !== null;
  const past = tab === 'results' || tab === 'season';
  useKeys(past ? [] : rows, past ? [] : classes);
  const stories = (
    <>
      {!MAY_BE_ON_AIR && <CrewNotes />}
      {(!car || tab === 'events') && <TalkingPoints className={className} />}
      <EventFeed rows={inClass ? rows : null} />
    </>
  );

  return (
    <div className="timing" data-stale={trouble !== null}>
      <Header className={className} />
      <Toolbar classes={past ? [] : classes} className={className} legend={!past} />
      {trouble && (
        <p className="trouble" role="alert">
          {trouble}
        </p>
      )}
      {tab === 'results' ? (
        <PastResults />
      ) : tab === 'season' ? (
        <SeasonTables />
      ) : rows.length === 0 ? (
        <p className="empty">{t(all ? 'timing.noCars' : 'timing.connecting')}</p>
      ) : (
        <div className="panes">
          <main data-tab={tab}>
            {tab === 'board' && <Board rows={rows} race={race} inClass={inClass} classes={classes} />}
            {(tab === 'laps' || tab === 'gaps') && <FieldChart kind={tab} rows={rows} race={race} inClass={inClass} />}
            {tab === 'events' && stories}
          </main>
          <aside data-driver={car !== undefined}>
            {car && <DriverPanel row={car} race={race} />}
            {tab !== 'events' && stories}
          </aside>
        </div>
      )}
    </div>
  );
}
