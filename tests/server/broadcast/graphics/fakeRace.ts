// A graphics controller and a race that the test changes by hand.
import { sampleRow } from '../../../../client/overlay/sample/field';
import { GraphicsSelector } from '../../../../server/broadcast/graphics/selector';
import { DEFAULT_SWITCHES, withMode } from '../../../../server/broadcast/graphics/switches';
import { DEFAULT_LOOK } from '../../../../shared/graphics/look';

/** Cars `a`, `b`, `c` and so on, one second apart in one class. */
export const field = (count) =>
  Array.from({ length: count }, (_, index) => ({
    ...sampleRow(index, 2),
    id: String.fromCharCode(97 + index),
    status: 'running',
    pit: null,
    hasFastestLap: false,
    laps: 5,
    intervalMs: index ? 1000 : null,
    classIntervalMs: index ? 1000 : null,
  }));

export const session = (more = {}) => ({
  id: 'one',
  kind: 'race',
  phase: 'running',
  timeMs: 600_000,
  lap: 6,
  results: 'none',
  classes: [{ name: 'GT3', fastestLap: null }],
  ...more,
});

export function graphicsOnFakeRace(modes = {}, cars = 6) {
  const presenter = new GraphicsSelector();
  let events = 0;
  const self = {
    presenter,
    switches: Object.entries(modes).reduce((all, [name, mode]) => withMode(all, name, mode), DEFAULT_SWITCHES),
    subject: 'a',
    state: undefined,
    moment: {
      session: session(),
      rows: field(cars),
      battles: [],
      history: () => [],
      forecasts: { chases: () => [], rejoins: () => [] },
      wallMs: 0,
      arrangement: DEFAULT_LOOK,
      onBoard: false,
      filmed: false,
      tags: { delayMs: 0, heightM: 0, pattern: false },
      replaying: false,
      connected: true,
      has: { logo: true, sponsors: false, trackLine: true, championshipRows: 3 },
    },

    change(id, part) {
      self.moment.rows = self.moment.rows.map((row) => (row.id === id ? { ...row, ...part } : row));
    },

    announce(kind, car, more = {}) {
      presenter.onEvent({ id: `event ${++events}`, kind, cars: [car], lapMs: 80_000, ...more });
    },

    /** Runs both clocks, and answers with every state on the way. */
    run(ms = 250, gameRate = 1) {
      return Array.from({ length: ms / 250 }, () => {
        const { moment } = self;
        moment.session = { ...moment.session, timeMs: moment.session.timeMs + 250 * gameRate };
        moment.wallMs += 250;
        const subject = moment.rows.find(({ id }) => id === self.subject);
        return (self.state = presenter.update({ ...moment, subject }, self.switches));
      });
    },

    secondsShowing: (name, ms) => self.run(ms).filter(({ showing }) => showing.includes(name)).length / 4,

    /** Each banner that gets on air, once for each time that it comes on. */
    banners: (ms) =>
      self
        .run(ms)
        .map(({ showing, banner }) => showing.includes('banner') && `${banner.kind} ${banner.car}`)
        .filter((banner, index, all) => banner && banner !== all[index - 1]),
  };
  self.run();
  return self;
}
