import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { withOfficials, type ListedCar } from '../../../shared/mixer/cars';
import { findCars } from '../../../shared/mixer/findCars';
import { useChannel } from '../../common/channels';
import { officialCode } from '../../common/words';
import { busOf, pickOn } from '../mixer/buses';
import { Dialog } from '../shell/Dialog';
import { CarName } from './CarName';

const MAX_SHOWN = 8;

export function Finder({ onClose }: { onClose: () => void }): ReactNode {
  const [query, setQuery] = useState('');
  // By id, so that the choice stays on its car when the order changes.
  const [chosenId, setChosenId] = useState<string>();
  const found = findCars(withOfficials(useChannel('timing'), useChannel('officials')), query).slice(0, MAX_SHOWN);
  const chosen = found.find(({ id }) => id === chosenId) ?? found[0];

  function pick({ plid }: ListedCar, event: { shiftKey: boolean }): void {
    onClose();
    void pickOn(busOf(event), { plid });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (!chosen) return;
    if (step === 0) pick(chosen, event);
    else setChosenId((found[found.indexOf(chosen) + step] ?? chosen).id);
  }

  return (
    <Dialog title="Find a car" className="finder" onClose={onClose}>
      <input
        data-focus
        aria-label="Place, number or name"
        placeholder="P3, #21 or a name"
        maxLength={100}
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setChosenId(undefined);
        }}
        onKeyDown={onKeyDown}
      />
      <ol className="panel-list">
        {found.map((car) => (
          <li key={car.id} className={`order-row ${car === chosen ? 'in-preview' : ''}`}>
            <button type="button" tabIndex={-1} onClick={(event) => pick(car, event)}>
              <b className="place">{car.position || officialCode(car)}</b>
              <CarName car={car} />
            </button>
          </li>
        ))}
      </ol>
      <p className="hint">
        {chosen ? (
          <>
            <kbd>Enter</kbd> to preview, <kbd>⇧Enter</kbd> straight on air
          </>
        ) : (
          'No car matches. Try a place, a number or part of a name.'
        )}
      </p>
    </Dialog>
  );
}
