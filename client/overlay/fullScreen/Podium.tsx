import type { CSSProperties, ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import { podiumsOf } from '../../../shared/graphics/podium';
import type { Words } from '../../../shared/language/words';
import { clamp } from '../../../shared/maths';
import type { Session, TimingRow } from '../../../shared/protocol/race';
import { PlainName } from '../../common/PlainName';
import { useWords } from '../../common/useWords';
import type { GraphicProps } from '../graphicProps';
import { Photo, TeamLogo } from '../images/Images';
import { CountryFlag } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { fullName, lapTime } from '../parts/words';
import { FullTitle } from './FullScreen';
import { noteOf } from './Results';
import './podium.css';

/** About 19 letters fit on a line at full size, or 15 capitals. A longer name is set smaller, and then on two lines. */
const nameSize = (name: string, capitals: boolean): number => clamp((42 * (capitals ? 15 : 19)) / name.length, 27, 42);

function timeOf(row: TimingRow, first: boolean, inClass: boolean, session: Session, words: Words): string {
  const { t, time, gap } = words;
  if (session.kind !== 'race') return lapTime(row.bestLapMs, words);
  if (first && row.result) return time(row.result.totalMs);
  if (first) return session.phase === 'finished' ? t('lap.count', { count: row.laps }) : t('status.leader');
  const decimals = row.result ? 3 : 1;
  return inClass ? gap(row.classGapMs, row.classLapsDown, decimals) : gap(row.gapMs, row.lapsDown, decimals);
}

function Step({
  data,
  row,
  place,
  time,
}: {
  data: GraphicProps;
  row: TimingRow;
  place: number;
  time: string;
}): ReactNode {
  const { t } = useWords();
  const { look, images } = data;
  const name = fullName(row, look);
  return (
    <div className="podium-step fresh" data-place={place} style={{ '--car': carColour(row) } as CSSProperties}>
      <Photo row={row} images={images} />
      <div className="podium-who">
        <h2 className="name" style={{ fontSize: nameSize(name, look.capitals) }}>
          <PlainName>{name}</PlainName>
        </h2>
        <p>
          <CountryFlag row={row} look={look} />
          {row.number !== null && <b className="text">{t('car.number', { number: row.number })}</b>}
          {row.team && <Fit className="text dim">{row.team}</Fit>}
        </p>
      </div>
      <div className="podium-base">
        <b className={place === 1 ? 'position accent' : 'position'}>{place}</b>
        <span className="podium-time">{time}</span>
        <TeamLogo row={row} images={images} />
      </div>
    </div>
  );
}

export function Podium(data: GraphicProps): ReactNode {
  const { session, rows, state } = data;
  const words = useWords();
  const podiums = podiumsOf(rows, session);
  const page = state.page % podiums.length;
  const podium = podiums[page];
  if (!podium) return null;
  const racing = session.kind === 'race';
  const title = words.t(racing && session.phase === 'finished' ? 'podium.title' : 'podium.topThree');
  const note = [racing ? [] : words.t(`session.${session.kind}`), noteOf(session, words)].flat().join('  ·  ');
  const group = podium.className ?? (podiums.length > 1 ? words.t('podium.overall') : '');
  return (
    <div className="panel full-screen">
      <FullTitle
        data={data}
        title={[title, group].filter(Boolean).join(' · ')}
        note={note}
        page={page}
        pages={podiums.length}
      />
      <div key={page} className="podium-steps">
        {podium.rows.map((row, index) => (
          <Step
            key={`${index} ${row.id}`}
            data={data}
            row={row}
            place={index + 1}
            time={timeOf(row, index === 0, podium.className !== null, session, words)}
          />
        ))}
      </div>
    </div>
  );
}
