import { Signal } from './signal';

interface Notice {
  key: string;
  text: string;
}

const MAX_NOTICES = 20;

/** Problems for the operator, shown on the desk and logged once. A key holds one notice at a time. */
export class Notices {
  readonly raised = new Signal<string>();
  readonly changed = new Signal();
  list: Notice[] = [];

  raise(key: string, text: string): void {
    if (this.list.some((notice) => notice.key === key && notice.text === text)) return;
    this.list = [...this.list.filter((notice) => notice.key !== key), { key, text }].slice(-MAX_NOTICES);
    this.raised.emit(text);
    this.changed.emit();
  }

  /** Without a key, all of them. */
  clear(key?: string): void {
    this.list = key === undefined ? [] : this.list.filter((notice) => notice.key !== key);
    this.changed.emit();
  }
}
