const TICK_MS = 250;

const tasks = new Set<() => void>();
let timer: NodeJS.Timeout | undefined;

/**
 * Runs a task four times a second, until the returned function is called. All connections share one timer, because
 * waking the process costs more than their requests do.
 */
export function onEveryTick(task: () => void): () => void {
  tasks.add(task);
  timer ??= setInterval(() => [...tasks].forEach((one) => tasks.has(one) && one()), TICK_MS);
  return () => {
    tasks.delete(task);
    if (tasks.size > 0) return;
    clearInterval(timer);
    timer = undefined;
  };
}
