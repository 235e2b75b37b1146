// For Playwright: reading the overlay as the audience would.

export const FULL_HD = { width: 1920, height: 1080 };
/** The overlay is laid out in full HD whatever the window's size, and a small one is quicker to draw. */
export const SMALL_WINDOW = { width: 480, height: 270 };

/** For tests of what the overlay says, not of how it moves: it is small, and each animation is over in a frame. */
export async function openQuickOverlay(page, url) {
  await page.setViewportSize(SMALL_WINDOW);
  await page.goto(`${url}/overlay`);
  await hurryAnimations(page);
  return page;
}

/** Holds until the page is left. */
export async function hurryAnimations(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Animation.setPlaybackRate', { playbackRate: 100 });
}

export const graphic = (page, name) => page.locator(`[data-graphic="${name}"]`);

export const graphicsOn = (page) =>
  page.locator('[data-graphic]').evaluateAll((places) => places.map((place) => place.dataset.graphic));

/** The rows that the tower shows now, from the top of the picture down. */
export const towerOf = (page) =>
  page.locator('[data-graphic=tower] .line').evaluateAll((lines) =>
    lines
      .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
      .map((line) => ({
        position: Number(line.querySelector('.position').textContent),
        name: line.querySelector('.name').textContent,
        value: line.querySelector('.value').textContent,
      })),
  );

/** Resolves when every font and picture has loaded and every animation has ended. */
export const settled = (page) =>
  page.evaluate(async () => {
    document.getAnimations().forEach((animation) => animation.finish());
    await Promise.all([document.fonts.ready, ...[...document.images].map((image) => image.decode())]);
    // A glyph that the first fallback font lacks is only then looked for in the next.
    do {
      await document.fonts.ready;
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    } while (document.fonts.status !== 'loaded');
  });

/** `query` is as in docs/graphics.md, such as `sample=48&show=results`. */
export async function openSample(page, gantry, query) {
  await page.goto(`${gantry.url}/overlay?${query}`);
  await page.locator('[data-graphic]').first().waitFor();
  await settled(page);
}
