import { useRef, useState, type FormEvent, type ReactNode } from 'react';
import { useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { Key, useActions } from '../keys';
import { attempt } from '../shell/act';
import { countdownSeconds } from './countdownTime';

/** Once it is on air the field lets go of the keyboard, so that the next key is a cut again. */
function send(event: FormEvent<HTMLFormElement>, task: () => Promise<unknown>): void {
  event.preventDefault();
  const field = event.currentTarget.querySelector<HTMLElement>(':focus');
  void attempt(task).then((sent) => sent && field?.blur());
}

export function LowerThirdForm(): ReactNode {
  const last = useChannelPart('graphics', (state) => state.lowerThird);
  const [typed, setTyped] = useState<typeof last>();
  const text = typed ?? last ?? { title: '', subtitle: '' };
  const title = useRef<HTMLInputElement>(null);
  useActions([
    {
      id: 'graphics.type',
      group: 'Graphics',
      label: 'Type a lower third',
      key: 'Shift+F3',
      run: () => title.current?.select(),
    },
  ]);

  async function show(): Promise<void> {
    if (!text.title.trim()) throw new Error('Type the first line of the lower third.');
    await runCommand('graphics.lowerThird', text);
    setTyped(undefined);
  }

  return (
    <form className="graphics-row" onSubmit={(event) => send(event, show)}>
      <Key action="graphics.type" />
      <input
        ref={title}
        aria-label="Lower third"
        placeholder="Lower third"
        maxLength={200}
        value={text.title}
        onChange={(event) => setTyped({ ...text, title: event.target.value })}
      />
      <input
        aria-label="Second line"
        placeholder="Second line"
        maxLength={200}
        value={text.subtitle}
        onChange={(event) => setTyped({ ...text, subtitle: event.target.value })}
      />
      <button>Show</button>
    </form>
  );
}

/** On the main screen there is no room for the label, and the last one is used again. */
export function CountdownForm({ withLabel = false }: { withLabel?: boolean }): ReactNode {
  const lastLabel = useChannelPart('graphics', (state) => state.countdown?.label);
  const [time, setTime] = useState('5:00');
  const [typedLabel, setLabel] = useState<string>();
  const label = typedLabel ?? lastLabel ?? 'Starting in';
  const start = async (): Promise<void> =>
    runCommand('graphics.countdown', { seconds: countdownSeconds(time, new Date()), label });

  return (
    <form className="graphics-row countdown-form" onSubmit={(event) => send(event, start)}>
      {withLabel && (
        <input
          aria-label="Countdown's label"
          maxLength={200}
          value={label}
          onChange={(event) => setLabel(event.target.value)}
        />
      )}
      <input
        className="countdown-time"
        aria-label="Countdown"
        title="Minutes, minutes:seconds, or a time of day such as @19:00"
        value={time}
        onChange={(event) => setTime(event.target.value)}
      />
      <button>Count down</button>
    </form>
  );
}
