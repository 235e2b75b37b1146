import type { ReactNode, TableHTMLAttributes } from 'react';

interface Props extends TableHTMLAttributes<HTMLTableElement> {
  /** Null is a column with no heading, such as one of buttons. */
  headings?: (string | null)[];
}

export function Table({ headings, className = '', children, ...rest }: Props): ReactNode {
  return (
    <table className={`table ${className}`} {...rest}>
      {headings && (
        <thead>
          <tr>{headings.map((text, index) => (text === null ? <td key={index} /> : <th key={index}>{text}</th>))}</tr>
        </thead>
      )}
      <tbody>{children}</tbody>
    </table>
  );
}
