// For Playwright: what can go wrong with a page in another language.

/** The phrases that are cut short, reach out of their panel, or are too small for a stream. A name is no phrase. */
export const clippedPhrases = (page) =>
  page.locator('.stage').evaluate((stage) =>
    [...stage.querySelectorAll('.fit:not(.name), .value, .two-lines span, .banner-words, .session-progress')]
      .filter((element) => {
        const own = element.getBoundingClientRect();
        const frame = (element.closest('.panel, [data-graphic]') ?? stage).getBoundingClientRect();
        const pixel = stage.getBoundingClientRect().width / stage.offsetWidth;
        const cut = element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight + 8;
        return cut || own.right > frame.right + pixel || parseFloat(getComputedStyle(element).fontSize) < 20;
      })
      .map((element) => element.textContent),
  );

/** In Russian, a word in Latin letters is either in `data`, such as a driver's name, or was never translated. */
export async function strayEnglish(page, data) {
  const texts = await page
    .locator('html')
    .evaluate((html) =>
      [...html.querySelectorAll('title, body *:not(style, kbd)')].flatMap((element) => [
        ...[...element.childNodes].map((node) => (node.nodeType === Node.TEXT_NODE ? node.data : '')),
        ...['aria-label', 'title', 'alt'].map((name) => element.getAttribute(name) ?? ''),
      ]),
    );
  const wordsOf = (text) => text.match(/\p{Script=Latin}{2,}/gu) ?? [];
  const known = data.join(' ');
  // A chart cuts a long name short, so the start of one counts too.
  return [...new Set(texts.flatMap(wordsOf))].filter((word) => !known.includes(word));
}
