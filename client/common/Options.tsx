import type { ReactNode } from 'react';

/** The options of a `select`, from their titles by value. */
export const Options = ({ titles }: { titles: Record<string, string> }): ReactNode =>
  Object.entries(titles).map(([value, title]) => (
    <option key={value} value={value}>
      {title}
    </option>
  ));
