import type { ReactNode } from 'react';
import { useWords } from './useWords';

// Only the addresses are in the script: a page fetches the pictures that it shows.
const PICTURES = import.meta.glob<string>('./??.svg', {
  base: '../../node_modules/flag-icons/flags/4x3',
  exhaustive: true,
  eager: true,
  query: '?url',
  import: 'default',
});

/** `country` is ISO alpha-2. The flag is as high as the text around it, unless `className` sizes it. */
export function Flag({ country, className }: { country: string | null; className?: string }): ReactNode {
  const words = useWords();
  const picture = country && PICTURES[`./${country.toLowerCase()}.svg`];
  if (!picture) return null;
  const name = words.country(country);
  const style = className ? undefined : { width: '1.2em', height: '0.9em', flex: 'none' };
  return <img className={className} style={style} src={picture} alt={name} title={name} />;
}
