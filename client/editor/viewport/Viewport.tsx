import { useEffect, useRef, type ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { NO_WEBGL } from '../../scene/canvas3d';
import { useChordLabel } from '../keyboard';
import { ActionButton } from '../panels/buttons';
import { openPath, useEditor, type ViewMode } from '../state/store';
import { MOVE_KEYS } from './flight';
import { startViewer } from './viewer';

const MODES: Record<ViewMode, { name: string; hint: string }> = {
  orbit: { name: 'Orbit', hint: 'Drag to orbit · right-drag to slide · wheel to close in · double-click to add' },
  top: { name: 'Top', hint: 'Drag to slide · wheel to close in · double-click to add' },
  fly: { name: 'Fly', hint: 'Drag to look · FLY to fly · wheel to zoom' },
  lens: { name: 'Lens', hint: 'Steer the selection: drag to aim · FLY to move · wheel to zoom' },
};

/** Thirds, the action-safe area (93%) and the title-safe area (90%). */
const guideLines = (
  <svg viewBox="0 0 300 300" preserveAspectRatio="none" aria-label="Thirds and safe areas" role="img">
    <path d="M100 0V300M200 0V300M0 100H300M0 200H300" />
    <rect x="10.5" y="10.5" width="279" height="279" />
    <rect x="15" y="15" width="270" height="270" strokeDasharray="5 4" />
  </svg>
);

function TrackNotice(): ReactNode {
  const track = useChannel('track');
  if (track?.origin !== 'none') return null;
  const learning = track.learning === null ? '' : ` Learning it from the cars: ${Math.round(track.learning * 100)}%.`;
  return (
    <p className="track-notice">
      {track.code
        ? `There is no file for ${track.code}. Drop its .pth here, or set the LFS folder on the desk.${learning}`
        : 'Waiting for the game to name a track. Choose the game or the demo on the desk.'}
    </p>
  );
}

export function Viewport(): ReactNode {
  const surface = useRef<HTMLDivElement>(null);
  const lensBox = useRef<HTMLDivElement>(null);
  const mode = useEditor((state) => state.mode);
  const tool = useEditor((state) => state.tool);
  const guides = useEditor((state) => state.guides);
  const hasLens = useEditor((state) => openPath(state) !== undefined || state.selection?.kind === 'site');
  const live = useEditor((state) => state.live);
  const flyKeys = MOVE_KEYS.map(useChordLabel()).join(' ');

  useEffect(() => {
    const stop = startViewer(surface.current!, lensBox.current!);
    surface.current!.toggleAttribute('data-unavailable', !stop);
    return stop;
  }, []);

  return (
    <section className="viewport" aria-label="3D view">
      <div className="toolbar">
        {(Object.keys(MODES) as ViewMode[]).map((name) => (
          <ActionButton key={name} action={name} aria-pressed={mode === name}>
            {MODES[name].name}
          </ActionButton>
        ))}
        <hr />
        <ActionButton action="translate" aria-pressed={tool === 'translate'}>
          Move
        </ActionButton>
        <ActionButton action="rotate" aria-pressed={tool === 'rotate'}>
          Rotate
        </ActionButton>
        <hr />
        <ActionButton action="frame">Frame</ActionButton>
        <ActionButton action="frameTrack">Track</ActionButton>
        <ActionButton action="guides" aria-pressed={guides}>
          Guides
        </ActionButton>
      </div>
      <div className="picture">
        <div className="surface" ref={surface}>
          <p>{NO_WEBGL}</p>
        </div>
        <div className="lens" ref={lensBox} hidden={!hasLens} data-full={mode === 'lens'} data-live={live}>
          {guides && guideLines}
        </div>
        <TrackNotice />
        <p className="hint">{MODES[mode === 'lens' && !hasLens ? 'fly' : mode].hint.replace('FLY', flyKeys)}</p>
      </div>
    </section>
  );
}
