// The pieces that name a car, the same in every graphic.
import type { ReactNode } from 'react';
import { carColour, type ColouredCar } from '../../../shared/carColour';
import type { Look } from '../../../shared/protocol/look';
import type { Session, TimingRow } from '../../../shared/protocol/race';
import { classColour } from '../../common/classColour';
import { Flag } from '../../common/Flag';
import { PlainName } from '../../common/PlainName';
import { nameOf, fullName } from './words';

export const TeamBar = ({ car }: { car: ColouredCar | undefined }): ReactNode => (
  <i className="team-bar" style={{ background: car && carColour(car) }} />
);

export const Name = ({ row, look }: { row: TimingRow; look: Look }): ReactNode => (
  <PlainName className="name">{nameOf(row, look.nameStyle)}</PlainName>
);

export function CountryFlag({ row, look }: { row: TimingRow | undefined; look: Look }): ReactNode {
  return look.flags && row ? <Flag country={row.country} className="nation" /> : null;
}

export function ClassTag({ session, name }: { session: Session; name: string }): ReactNode {
  const background = classColour(session.classes, name);
  return background ? (
    <PlainName className="class-tag" style={{ background }}>
      {name}
    </PlainName>
  ) : null;
}

/** Place, team colour and name. */
export function Entry({ row, look, place = row.position }: { row: TimingRow; look: Look; place?: number }): ReactNode {
  return (
    <>
      <b className="position">{place}</b>
      <TeamBar car={row} />
      <Name row={row} look={look} />
    </>
  );
}

/** A name with room for all of it, and the flag. */
export const NameAndFlag = ({ row, look }: { row: TimingRow; look: Look }): ReactNode => (
  <>
    <PlainName className="name">{fullName(row, look)}</PlainName>
    <CountryFlag row={row} look={look} />
  </>
);

export function PlacesGained({ places }: { places: number | null }): ReactNode {
  if (!places) return <span className="dim">{places === 0 && '–'}</span>;
  return <span className={places > 0 ? 'change up' : 'change down'}>{Math.abs(places)}</span>;
}
