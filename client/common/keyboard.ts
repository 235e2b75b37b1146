// What the desk's keys and the editor's have in common.
import { create } from 'zustand';
import type { Layout } from './chord';

const TYPING =
  'textarea, select, [contenteditable], input:not([type=checkbox], [type=radio], [type=range], [type=button])';

export const isTyping = ({ target }: Event): boolean => target instanceof Element && target.matches(TYPING);
export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

/** Only Chromium reports the keyboard layout, and only to a secure page. Elsewhere keys are labelled as on a US keyboard. */
export const useLayout = create<Layout>(() => new Map());

/** The user may switch layouts in another window, so it is read again when this one gets the focus. */
export function followLayout(): void {
  const { keyboard } = navigator as { keyboard?: { getLayoutMap: () => Promise<Layout> } };
  const read = (): void =>
    void keyboard?.getLayoutMap().then(
      (layout) => useLayout.setState(layout, true),
      () => undefined,
    );
  addEventListener('focus', read);
  read();
}

/** A control used with the mouse gives the focus back, or the next Space would press it again. */
export function releaseFocusAfterMouse(): void {
  let byMouse = false;
  const release = (skip: string): void => {
    const focused = document.activeElement;
    if (byMouse && focused instanceof HTMLElement && !focused.matches(skip) && !focused.closest('dialog[open]')) {
      focused.blur();
    }
  };
  addEventListener('pointerdown', () => (byMouse = true), true);
  addEventListener('keydown', () => (byMouse = false), true);
  addEventListener('click', () => release(TYPING), true);
  addEventListener('change', () => release(':not(select)'));
}
