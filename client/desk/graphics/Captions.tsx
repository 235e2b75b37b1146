import { useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { ENGLISH } from '../../../shared/language/catalogue';
import { useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { Form } from '../forms/fields';
import { Key, useActions } from '../keys';
import { Dialog } from '../shell/Dialog';
import { countdownSeconds } from './countdownTime';

/** Once it is on air the field loses the focus, so that the next key is a cut again. */
async function send(task: () => Promise<void>): Promise<void> {
  const field = document.activeElement;
  await task();
  if (field instanceof HTMLElement) field.blur();
}

function LowerThirdFields({ onSent, children }: { onSent?: () => void; children?: ReactNode }): ReactNode {
  const last = useChannelPart('graphics', (state) => state.lowerThird);
  const [typed, setTyped] = useState<typeof last>();
  const text = typed ?? last ?? { title: '', subtitle: '' };

  async function show(): Promise<void> {
    if (!text.title.trim()) throw new Error('Type the first line of the lower third.');
    await runCommand('graphics.lowerThird', text);
    setTyped(undefined);
    onSent?.();
  }

  return (
    <Form className="graphics-row" submit={() => send(show)}>
      {children}
      <input
        data-focus
        aria-label="First line"
        placeholder="Lower third"
        maxLength={200}
        value={text.title}
        onFocus={(event) => event.target.select()}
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
    </Form>
  );
}

/** Its key opens a dialog, since the panel may be behind a tab. */
export function LowerThirdForm(): ReactNode {
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  useActions([
    { id: 'graphics.type', group: 'Graphics', label: 'Type a lower third', key: 'Shift+F3', run: () => setOpen(true) },
  ]);
  return (
    <>
      <LowerThirdFields>
        <Key action="graphics.type" />
      </LowerThirdFields>
      {open &&
        createPortal(
          <Dialog title="Lower third" className="lower-third-dialog" onClose={close}>
            <LowerThirdFields onSent={close} />
          </Dialog>,
          document.body,
        )}
    </>
  );
}

/** On the main screen there is no room for the label, and the last one is used again. */
export function CountdownForm({ withLabel = false }: { withLabel?: boolean }): ReactNode {
  const lastLabel = useChannelPart('graphics', (state) => state.countdown?.label);
  const [time, setTime] = useState('5:00');
  const [typedLabel, setLabel] = useState<string>();
  const label = typedLabel ?? lastLabel ?? ENGLISH.t('countdown.label');
  const start = async (): Promise<void> =>
    runCommand('graphics.countdown', { seconds: countdownSeconds(time, new Date()), label });

  return (
    <Form className="graphics-row countdown-form" submit={() => send(start)}>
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
    </Form>
  );
}
