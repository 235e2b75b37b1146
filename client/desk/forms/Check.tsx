import type { ReactNode } from 'react';

interface Props {
  checked: boolean;
  change: (checked: boolean) => unknown;
  children: ReactNode;
}

export function Check({ checked, change, children }: Props): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => void change(target.checked)} />
      {children}
    </label>
  );
}
