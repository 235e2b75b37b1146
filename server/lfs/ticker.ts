const TICK_MS = 250;

const tasks = new Set<() => void>();
let timer: NodeJS.Timeout | undefined;

/**
 * Runs a task four times a second, until the returned function is called. All the links share the one timer, so their
 * questions leave together and are answered together: waking the process costs more than any of them does.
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
