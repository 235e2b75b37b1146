// A hidden page draws nothing, and would come back playing every slide and fade that it had missed.

/** A frame this late means that the page was hidden. */
const UNSEEN_MS = 1000;
/** A frozen page gets its messages only after it wakes. */
const CATCH_UP_MS = 600;

let askedMs: number | undefined;
let catchUpUntilMs = 0;

function onFrame(): void {
  const nowMs = performance.now();
  if (nowMs - (askedMs ?? nowMs) > UNSEEN_MS) catchUpUntilMs = nowMs + CATCH_UP_MS;
  askedMs = undefined;
  if (nowMs >= catchUpUntilMs) return;
  for (const animation of document.getAnimations()) {
    // A league's own CSS may hold an endless one, which cannot be finished.
    if (animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
  }
  skipMissedAnimations();
}

/** Call after each change to the page. If the change went unseen, the next frame shows its end and not its start. */
export function skipMissedAnimations(): void {
  if (askedMs !== undefined) return;
  askedMs = performance.now();
  requestAnimationFrame(onFrame);
}

for (const event of ['visibilitychange', 'resume']) {
  document.addEventListener(event, () => {
    catchUpUntilMs = performance.now() + CATCH_UP_MS;
    skipMissedAnimations();
  });
}
