// For Playwright: the demo's league night, played by what race control says.

/** Starts Gantry on it. `playTo` plays on until `afterMs` past the next line of chat that holds `text`. */
export async function onLeagueNight(onDemo, intervalMs) {
  const gantry = await onDemo({ race: 'leagueNight' }, { intervalMs });
  const { demo } = gantry;
  await gantry.useDemoRoster();
  const lineWith = (text) =>
    demo.scenario.race.events.find(
      (line) => line.type === 'chat' && line.atMs > demo.timeMs && line.text.includes(text),
    );
  async function playTo(text, afterMs = 1500) {
    const line = lineWith(text);
    await gantry.play(line.atMs + afterMs - demo.timeMs);
    return line;
  }
  return { ...gantry, playTo };
}
