import { memo, type ReactNode } from 'react';
import { pickOn } from '../mixer/buses';
import { GAME_VIEWS } from '../mixer/cameras';
import { markOfficial } from '../raceControl/CarActions';
import { attempt } from '../shell/act';

interface Props {
  plid: number;
  name: string;
  official: boolean;
}

/** The buttons that lie over a row under the mouse. */
export const DirectCuts = memo(function DirectCuts({ plid, name, official }: Props): ReactNode {
  return (
    <span className="direct-cuts">
      {GAME_VIEWS.map(({ id, label, short, camera }) => (
        <button
          key={id}
          type="button"
          tabIndex={-1}
          title={`Cut to ${name}: ${label}`}
          onClick={() => void pickOn('programme', { plid, camera })}
        >
          {short}
        </button>
      ))}
      <button
        type="button"
        tabIndex={-1}
        className="role"
        aria-pressed={official}
        title={
          official
            ? `Put ${name} back in the running order`
            : `Mark ${name} as an official: a safety, rescue or camera car`
        }
        // The row moves away at the first click of a double click, and the second would land on another car.
        onClick={({ detail }) => detail < 2 && void attempt(() => markOfficial(plid, !official))}
      >
        SC
      </button>
    </span>
  );
});
