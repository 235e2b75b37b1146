import type { CSSProperties, ReactNode } from 'react';
import { PAGE_ROWS, pageCount } from '../../../shared/graphics/catalogue';
import { venueOf } from '../../common/words';
import { Fit } from '../parts/Fit';
import { Sliding } from '../parts/Sliding';
import type { GraphicProps } from '../graphicProps';
import './fullScreen.css';

/** As `--line` in fullScreen.css. */
const LINE_HEIGHT = 56;

interface Titled {
  data: GraphicProps;
  title: string;
  note?: string;
}

export function FullTitle({ data, title, note, page, pages }: Titled & { page: number; pages: number }): ReactNode {
  const about = [data.look.title, venueOf(data.session.track), note].filter(Boolean).join('  ·  ');
  return (
    <header className="full-title">
      <div>
        <h1>
          <Fit>{title}</Fit>
        </h1>
        <p className="text dim">{about}</p>
      </div>
      {pages > 1 && (
        <span className="full-page dim">
          {page + 1} / {pages}
        </span>
      )}
    </header>
  );
}

interface Props<Item> extends Titled {
  columns?: ReactNode;
  /** For rows that change places while they are on air. */
  sliding?: boolean;
  items: Item[];
  keyOf: (item: Item) => string;
  children: (item: Item) => ReactNode;
}

/** The frame and the paging that the grid, the results and the standings share. */
export function FullScreen<Item>(props: Props<Item>): ReactNode {
  const { data, title, note, columns, sliding, items, keyOf, children } = props;
  const pages = pageCount(items.length);
  const page = data.state.page % pages;
  const shown = items.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);
  const line = (item: Item, index: number): ReactNode => (
    <div key={keyOf(item)} className="line fresh" style={{ '--row': index } as CSSProperties}>
      {children(item)}
    </div>
  );
  const slidingLine = (item: Item, index: number): ReactNode => (
    <Sliding key={keyOf(item)} y={index * LINE_HEIGHT}>
      <div className="line">{children(item)}</div>
    </Sliding>
  );
  return (
    <div className="panel full-screen" data-paged={pages > 1 || undefined}>
      <FullTitle data={data} title={title} note={note} page={page} pages={pages} />
      {columns && <div className="heading">{columns}</div>}
      <div key={page} className="full-rows" style={sliding ? { height: shown.length * LINE_HEIGHT } : undefined}>
        {shown.map(sliding ? slidingLine : line)}
      </div>
    </div>
  );
}
