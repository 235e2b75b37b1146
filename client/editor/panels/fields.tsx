import { useId, useRef, useState, type InputHTMLAttributes, type PointerEvent, type ReactNode } from 'react';
import { clamp } from '../../../shared/maths';
import { MAX_METRES } from '../../../shared/path/limits';
import type { Vector } from '../../../shared/vector';
import { Options } from '../../common/Options';
import { beginDrag, endDrag } from '../state/history';
import { attempt } from '../state/store';

interface TextProps extends InputHTMLAttributes<HTMLInputElement> {
  value: string;
  commit: (text: string) => void;
  /** For the up and down arrows. */
  nudge?: (steps: number) => void;
}

/** What is typed counts on Enter or on leaving the field, and Escape drops it. */
export function TextField({ value, commit, nudge, ...rest }: TextProps): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const dropped = useRef(false);
  return (
    <input
      {...rest}
      spellCheck={false}
      autoComplete="off"
      value={draft ?? value}
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={() => {
        if (draft !== null && !dropped.current) attempt(() => commit(draft));
        dropped.current = false;
        setDraft(null);
      }}
      onKeyDown={(event) => {
        dropped.current = event.key === 'Escape';
        if (event.key === 'Enter' || event.key === 'Escape') event.currentTarget.blur();
        if (!nudge || !['ArrowUp', 'ArrowDown'].includes(event.key)) return;
        event.preventDefault();
        setDraft(null);
        attempt(() => nudge((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1)));
      }}
    />
  );
}

interface NumberProps {
  label: string;
  value: number;
  unit: string;
  range: readonly [low: number, high: number];
  step: number;
  set: (value: number) => void;
  disabled?: boolean;
  /** Shown beside it. */
  note?: string;
}

/** Type it, step it with the arrows, or drag its label. */
export function NumberField({ label, value, unit, range, step, set, disabled, note }: NumberProps): ReactNode {
  const id = useId();
  const grabbed = useRef<{ x: number; value: number }>(null);
  const commit = (text: string): void => {
    const typed = text.trim() ? Number(text.replace(',', '.').replace('−', '-')) : NaN;
    if (!(typed >= range[0] && typed <= range[1])) {
      throw new Error(`${label} must be a number from ${range[0]} to ${range[1]}, not "${text.slice(0, 20)}".`);
    }
    set(typed);
  };
  const grab = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (disabled) return;
    currentTarget.setPointerCapture(pointerId);
    grabbed.current = { x: clientX, value };
    beginDrag();
  };
  const drag = ({ clientX }: PointerEvent): void => {
    const from = grabbed.current;
    if (from) attempt(() => set(clamp(from.value + ((clientX - from.x) * step) / 4, ...range)));
  };
  const letGo = (): void => {
    grabbed.current = null;
    endDrag();
  };
  return (
    <div className="field number">
      <label htmlFor={id} onPointerDown={grab} onPointerMove={drag} onLostPointerCapture={letGo}>
        {label}
      </label>
      <TextField
        id={id}
        inputMode="decimal"
        disabled={disabled}
        value={String(Number(value.toFixed(3)))}
        commit={commit}
        nudge={(steps) => set(clamp(value + steps * step, ...range))}
      />
      <span>{unit}</span>
      {note && <output>{note}</output>}
    </div>
  );
}

interface PointProps {
  point: Vector;
  set: (point: Vector) => void;
  prefix?: string;
}

export function PointFields({ point, set, prefix = '' }: PointProps): ReactNode {
  return (['x', 'y', 'z'] as const).map((axis) => (
    <NumberField
      key={axis}
      label={prefix + axis.toUpperCase()}
      value={point[axis]}
      unit="m"
      range={[-MAX_METRES, MAX_METRES]}
      step={0.5}
      set={(metres) => set({ ...point, [axis]: metres })}
    />
  ));
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  options: Record<Value, string>;
  set: (value: Value) => void;
}

export function Choice<Value extends string>({ label, value, options, set }: ChoiceProps<Value>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={({ target }) => attempt(() => set(target.value as Value))}>
        <Options titles={options} />
      </select>
    </div>
  );
}
