import { CATALOGUE, GRAPHICS, type Graphic, type Mode } from '../../../shared/graphics/catalogue';
import { covered, placeOf, showTogether, type Arrangement } from '../../../shared/graphics/layout';

export interface Candidate {
  mode: Mode;
  /** It has something to show. */
  ready: boolean;
  /** It would show by itself now. */
  due: boolean;
}

export interface Situation {
  candidates: Record<Graphic, Candidate>;
  held: Graphic[];
  replaying: boolean;
  arrangement: Arrangement;
  /** What was on air a moment ago. */
  before: Graphic[];
}

/** A graphic that is switched on may stay for the whole race, so brushing its edge must not keep another off air. */
const HIDDEN_SHARE = 1 / 3;

const isFullScreen = (name: Graphic): boolean => CATALOGUE[name].kind === 'fullScreen';
const isWanted = ({ mode, due }: Candidate): boolean => mode === 'on' || (mode === 'auto' && due);

const available = ({ candidates, held, replaying }: Situation): Graphic[] =>
  GRAPHICS.filter(
    (name) => candidates[name].ready && !held.includes(name) && !(replaying && CATALOGUE[name].kind === 'live'),
  );

/** For `/overlay`. What the operator switched on goes first; an automatic graphic waits until its place is free. */
export function chooseShowing(situation: Situation): Graphic[] {
  const { candidates, arrangement, before } = situation;
  const all = available(situation).filter((name) => isWanted(candidates[name]));
  const wanted = all.includes('reconstruction') ? all.filter((name) => name !== 'countdown') : all;
  const automatic = (name: Graphic): boolean => candidates[name].mode === 'auto';

  const captioned = wanted.some((name) => CATALOGUE[name].kind === 'caption');
  const fullScreens = wanted.filter(isFullScreen);
  const fullScreen =
    fullScreens.find((name) => !automatic(name)) ?? (captioned || situation.replaying ? undefined : fullScreens[0]);
  const others = wanted.filter((name) => !isFullScreen(name) && (!fullScreen || showTogether(name, fullScreen)));

  const chosen = [...(fullScreen ? [fullScreen] : []), ...others.filter((name) => !automatic(name))];
  const queue = others.filter(automatic).sort((a, b) => Number(before.includes(b)) - Number(before.includes(a)));
  for (const name of queue) {
    // The audience must always be told that it is seeing a replay, and a caption was sent on purpose.
    const urgent = name === 'replay' || CATALOGUE[name].kind === 'caption';
    const place = placeOf(name, arrangement);
    const blocks = (other: Graphic): boolean =>
      !showTogether(name, other) ||
      (![name, other].includes('tags') &&
        covered(place, placeOf(other, arrangement)) > (automatic(other) ? 0 : HIDDEN_SHARE));
    if (urgent || !chosen.some(blocks)) chosen.push(name);
  }
  return GRAPHICS.filter((name) => chosen.includes(name));
}

/** For `/overlay/NAME`. A graphic is given a source of its own to keep it off `/overlay`, so there "off" still shows. */
export function chooseAlone(situation: Situation): Graphic[] {
  return available(situation).filter((name) => {
    const candidate = situation.candidates[name];
    if (candidate.mode !== 'off' || CATALOGUE[name].kind === 'caption') return isWanted(candidate);
    return name === 'banner' || name === 'replay' ? candidate.due : true;
  });
}
