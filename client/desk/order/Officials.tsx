import type { ReactNode } from 'react';
import { withOfficials } from '../../../shared/mixer/cars';
import { useChannel } from '../../common/channels';
import { officialCode } from '../../common/words';
import { busOf, pickOn } from '../mixer/buses';
import { tallyClass, useTally } from '../mixer/tally';
import { CarName } from './CarName';
import { DirectCuts } from './DirectCuts';

const STATUS: Record<string, string> = { pit: 'Pit', garage: 'Garage' };

/** The cars that are not competing. They have no place, but can be previewed and cut to. */
export function Officials(): ReactNode {
  const cars = withOfficials([], useChannel('officials'));
  const { programme, preview } = useTally();
  if (cars.length === 0) return null;
  return (
    <ul className="panel-list officials" aria-label="Officials" tabIndex={-1}>
      {cars.map((car) => {
        const { id, plid, name, status } = car;
        return (
          <li key={id} className={`order-row is-${status} ${tallyClass(plid === programme, plid === preview)}`}>
            <button type="button" tabIndex={-1} onClick={(event) => void pickOn(busOf(event), { plid })}>
              <b className="place">{officialCode(car)}</b>
              <CarName car={car} />
              {STATUS[status] && <span className="badge">{STATUS[status]}</span>}
              <span className="car-class">Official</span>
            </button>
            <DirectCuts plid={plid} name={name} official />
          </li>
        );
      })}
    </ul>
  );
}
