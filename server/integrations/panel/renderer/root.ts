// A React renderer whose host is a tree of plain nodes. After each commit the tree is laid out and shown.
import { createContext, type ReactNode } from 'react';
import createReconciler from 'react-reconciler';
import { ConcurrentRoot, DefaultEventPriority, NoEventPriority } from 'react-reconciler/constants.js';
import { layOut, type PanelNode, type Placed } from './nodes';
import type { GameButtons } from './gameButtons';

/** The top left of the area that the game keeps clear for buttons. */
const LEFT = 1;
const TOP = 30;

type Parent = Pick<PanelNode, 'children'>;
type Container = Parent & { draw: () => void };

function remove(parent: Parent, child: PanelNode): void {
  parent.children = parent.children.filter((other) => other !== child);
}

/** React also uses this to move a child that is already there. */
function insert(parent: Parent, child: PanelNode, before?: PanelNode): void {
  remove(parent, child);
  parent.children.splice(before ? parent.children.indexOf(before) : parent.children.length, 0, child);
}

const nothing = (): null => null;
const never = (): false => false;
let priority: number = NoEventPriority;

const host = {
  supportsMutation: true,
  supportsMicrotasks: true,
  isPrimaryRenderer: true,
  createInstance: (type: string, props: object) => ({ type, props, children: [] }),
  createTextInstance(text: string) {
    throw new Error(`The text "${text}" must be a button's.`);
  },
  commitUpdate: (node: { props: object }, _type: string, _before: object, props: object) => (node.props = props),
  appendInitialChild: insert,
  appendChild: insert,
  appendChildToContainer: insert,
  insertBefore: insert,
  insertInContainerBefore: insert,
  removeChild: remove,
  removeChildFromContainer: remove,
  clearContainer: (container: Container) => (container.children = []),
  resetAfterCommit: (container: Container) => container.draw(),
  getPublicInstance: (node: PanelNode) => node,
  getRootHostContext: () => ({}),
  getChildHostContext: (context: object) => context,
  setCurrentUpdatePriority: (next: number) => (priority = next),
  getCurrentUpdatePriority: () => priority,
  resolveUpdatePriority: () => priority || DefaultEventPriority,
  scheduleMicrotask: queueMicrotask,
  scheduleTimeout: setTimeout,
  cancelTimeout: clearTimeout,
  noTimeout: -1,
  HostTransitionContext: createContext(null),
  NotPendingTransition: null,
  prepareForCommit: nothing,
  detachDeletedInstance: nothing,
  trackSchedulerEvent: nothing,
  resolveEventType: nothing,
  resolveEventTimeStamp: () => performance.now(),
  shouldSetTextContent: never,
  finalizeInitialChildren: never,
  shouldAttemptEagerTransition: never,
  maySuspendCommit: never,
  maySuspendCommitOnUpdate: never,
  maySuspendCommitInSyncRender: never,
};

// The declared type also asks for portals, hydration, forms and suspense, none of which the game has.
const reconciler = createReconciler(host as never);

interface Root {
  /** Has drawn by the time it returns. Null takes every button away. */
  render(element: ReactNode): void;
  /** Shows the same tree again, after the game has dropped its buttons. */
  redraw(): void;
}

export function createRoot(buttons: GameButtons, onError: (error: unknown) => void): Root {
  const container: Container = {
    children: [],
    draw() {
      const placed: Placed[] = [];
      layOut({ type: 'stack', props: { direction: 'down', gap: 0 }, children: container.children }, LEFT, TOP, placed);
      buttons.show(placed);
    },
  };
  const root: unknown = reconciler.createContainer(
    container,
    ConcurrentRoot,
    null,
    false,
    null,
    '',
    onError,
    onError,
    onError,
    () => undefined,
    null,
  );
  return {
    render(element) {
      reconciler.updateContainerSync(element, root, null, null);
      reconciler.flushSyncWork();
    },
    redraw: container.draw,
  };
}
