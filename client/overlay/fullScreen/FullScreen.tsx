import type { CSSProperties, ReactNode } from 'react';
import { PAGE_ROWS, pageCount } from '../../../shared/graphics/catalogue';
import { venueOf } from '../parts/words';
import type { GraphicProps } from '../graphicProps';
import './fullScreen.css';

interface Props<Item> {
  data: GraphicProps;
  title: string;
  note?: string;
  columns?: ReactNode;
  items: Item[];
  keyOf: (item: Item) => string;
  children: (item: Item) => ReactNode;
}

/** The frame and the paging that the grid, the results and the standings share. */
export function FullScreen<Item>({ data, title, note, columns, items, keyOf, children }: Props<Item>): ReactNode {
  const pages = pageCount(items.length);
  const page = data.state.page % pages;
  const about = [data.look.title, venueOf(data.session.track), note].filter(Boolean).join('  ·  ');
  return (
    <div className="panel full-screen" data-paged={pages > 1 || undefined}>
      <header className="full-title">
        <div>
          <h1>{title}</h1>
          <p className="text dim">{about}</p>
        </div>
        {pages > 1 && (
          <span className="full-page dim">
            {page + 1} / {pages}
          </span>
        )}
      </header>
      {columns && <div className="heading">{columns}</div>}
      <div key={page} className="full-rows">
        {items.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS).map((item, index) => (
          <div key={keyOf(item)} className="line fresh" style={{ '--row': index } as CSSProperties}>
            {children(item)}
          </div>
        ))}
      </div>
    </div>
  );
}
