import { useState, type ReactNode } from 'react';
import { formatClock, formatTime } from '../../../shared/format';
import { useChannel, useChannelPart } from '../../common/channels';
import { OPEN_HIGHLIGHTS, useHighlightsOpen } from '../highlights/state';
import { ActionButton, useActions } from '../keys';
import { BUTTONS, GROUP, KEYS_ONLY } from './actions';
import { LoadDialog } from './LoadDialog';
import { ScanButton } from './ScanButton';
import { Timeline } from './Timeline';
import './replay.css';

function Position(): ReactNode {
  const replay = useChannel('replay');
  if (!replay?.loaded) return <p className="replay-reason">{replay?.reason}</p>;
  return (
    <>
      <span className={`replay-clock ${replay.seeking ? 'is-seeking' : ''}`} role="timer" aria-label="Replay position">
        <b>
          {replay.timeMs < 60_000 ? `0:${formatTime(replay.timeMs, 1).padStart(4, '0')}` : formatTime(replay.timeMs, 1)}
        </b>{' '}
        / {formatClock(replay.lengthMs)}
      </span>
      <Timeline timeMs={replay.timeMs} furthestMs={replay.furthestMs} lengthMs={replay.lengthMs} />
    </>
  );
}

function Tools(): ReactNode {
  return (
    <span className="replay-tools">
      <ScanButton />
      <ActionButton action={OPEN_HIGHLIGHTS} aria-pressed={useHighlightsOpen()}>
        Highlights
      </ActionButton>
    </span>
  );
}

function Status(): ReactNode {
  const name = useChannelPart('replay', (replay) => replay.name);
  const reviewing = useChannelPart('replay', (replay) => replay.reviewing);
  const event = useChannelPart(
    'replayTimeline',
    ({ events, eventId }) => events.find(({ id }) => id === eventId)?.text,
  );
  const scanning = useChannelPart('replayScan', ({ progress }) => progress !== null);
  const words = reviewing ? `Reviewing${event ? `: ${event}` : ''}` : name;
  return (
    <span className={`replay-status ${reviewing ? 'is-reviewing' : ''}`} role="status" title={event ?? name}>
      {scanning ? `Scanning ${name}` : words}
    </span>
  );
}

function Controls({ onLoad }: { onLoad: () => void }): ReactNode {
  const loaded = useChannelPart('replay', (replay) => replay.loaded);
  const paused = useChannelPart('replay', (replay) => replay.paused);
  const speed = useChannelPart('replay', (replay) => replay.speed) ?? 1;
  const reviewing = useChannelPart('replay', (replay) => replay.reviewing);
  const looping = useChannelPart('replayTimeline', ({ loop }) => loop.on);
  const button = (name: keyof typeof BUTTONS, text: string, more: object = {}): ReactNode => (
    <ActionButton action={BUTTONS[name]} className={`is-${name}`} disabled={!loaded} {...more}>
      {text}
    </ActionButton>
  );
  return (
    <div className="replay-controls">
      <span>
        {button('slower', paused ? 'Step' : 'Slower')}
        {button('play', paused ? 'Play' : 'Pause')}
        {button('faster', 'Faster')}
        {button('normal', `${speed < 1 ? `1/${Math.round(1 / speed)}` : speed}×`, { 'aria-pressed': speed !== 1 })}
      </span>
      <span>
        {button('back', '−5 s')}
        {button('forward', '+5 s')}
      </span>
      <span>
        {button('previousLap', '‹ Lap')}
        {button('nextLap', '›', { 'aria-label': 'Next lap' })}
      </span>
      <span>
        {button('previousEvent', '‹ Event')}
        {button('nextEvent', '›', { 'aria-label': 'Next event' })}
      </span>
      <span>
        {button('mark', 'Mark')}
        {button('in', 'In')}
        {button('out', 'Out')}
        {button('loop', 'Loop', { 'aria-pressed': looping })}
      </span>
      <Status />
      <span>
        {button('return', 'Return', { disabled: !reviewing, className: reviewing ? 'primary' : '' })}
        {button('resume', 'Stay', { disabled: !reviewing })}
      </span>
      <ActionButton
        action={{ id: 'replay.load', label: 'Load a replay', group: GROUP, key: 'Shift+KeyO', run: onLoad }}
      >
        Load
      </ActionButton>
    </div>
  );
}

/** The transport: a row of controls under the timeline. */
export function ReplayBar(): ReactNode {
  const [loading, setLoading] = useState(false);
  useActions(KEYS_ONLY);
  return (
    <section className="replay" aria-label="Replay">
      <div className="replay-position">
        <Position />
        <Tools />
      </div>
      <Controls onLoad={() => setLoading(true)} />
      {loading && <LoadDialog onClose={() => setLoading(false)} />}
    </section>
  );
}
