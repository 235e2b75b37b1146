import { RACES } from './reference';

/** The `aston` race. Its `join` events lack the car's motion, without which the host throws at the first of them. */
export function aston() {
  const race = RACES.aston();
  const carOf = (plid) => race.cars.find((car) => car.plid === plid);
  return {
    ...race,
    events: race.events.map((event) => (event.type === 'join' ? { ...carOf(event.plid), ...event } : event)),
  };
}
