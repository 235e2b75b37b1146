import { Children, createElement, type PropsWithChildren, type ReactNode } from 'react';
import type { ButtonProps, StackProps } from './nodes';

export const COLOUR = { red: 1, green: 2, yellow: 3, white: 7 } as const;

type Options = Pick<ButtonProps, 'text' | 'width'> & Partial<ButtonProps>;

/** Without a handler it is a label. */
export function Button({ height = 4, background = 'dark', align = 'centre', ...rest }: Options): ReactNode {
  return createElement('button', { height, background, align, ...rest });
}

export function Toggle({
  on,
  onToggle,
  ...look
}: Options & { on: boolean; onToggle: (on: boolean) => void }): ReactNode {
  return <Button {...look} colour={on ? COLOUR.green : COLOUR.white} onClick={() => onToggle(!on)} />;
}

type EntryProps = Options & { caption: string; maxLength: number; onType: (text: string) => void };

/** A click opens the game's text dialog, which takes 95 characters at most. */
export function TextEntry({ caption, maxLength, ...look }: EntryProps): ReactNode {
  return <Button {...look} entry={{ caption, maxLength: Math.min(maxLength, 95) }} />;
}

export function Stack({ direction = 'down', gap = 0, children }: Partial<StackProps> & PropsWithChildren): ReactNode {
  return createElement('stack', { direction, gap }, children);
}

export function Grid({ columns, gap = 0, children }: { columns: number; gap?: number } & PropsWithChildren): ReactNode {
  const cells = Children.toArray(children);
  return (
    <Stack gap={gap}>
      {Array.from({ length: Math.ceil(cells.length / columns) }, (_, row) => (
        <Stack key={row} direction="across" gap={gap}>
          {cells.slice(row * columns, (row + 1) * columns)}
        </Stack>
      ))}
    </Stack>
  );
}
