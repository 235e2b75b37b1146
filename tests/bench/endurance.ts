import { ask, fixed, reference } from './rig';

const HOUR_MS = 3_600_000;

/** 48 cars over 1,000 laps, the most the game allows, with a stop every 30: just over 24 hours. */
export function dayLongRace() {
  const cars = Array.from({ length: 48 }, (_, car) => {
    const stops = Array.from({ length: 32 }, (_, stop) => ({ lap: 30 * stop + 10 + (car % 20), ms: 20_000 }));
    const pace = (lap) => 86_400 + car * 60 + Math.round(900 * Math.sin(car * 7.3 + lap * 2.9));
    const lapMs = Array.from(
      { length: 1000 },
      (_, lap) => pace(lap) + (stops.some((stop) => stop.lap === lap + 1) ? 20_000 : 0),
    );
    return { plid: 1 + car * 5, car: 'FBM', lapMs, stops };
  });
  return reference?.chartRace({ code: 'AS2R', track: reference.sharedTrack('AS2R'), laps: 1000, cars });
}

/** The whole server, recording and with a viewer, as fast as it takes the race. The demo repeats its short sessions. */
export async function endurance(rig) {
  const host = await rig.host(dayLongRace());
  const gantry = await rig.gantry(host, 50);
  gantry.subscribe().socket.emit('subscribe', ['timing', 'session', 'events', 'graphics'], { patches: true });
  const usageAfter = async (ms) => {
    await host.play(ms, Infinity);
    while (Math.abs((await gantry.state()).session.timeMs - host.timeMs) > 1000);
    return ask(gantry.child, 'usage');
  };
  const start = await ask(gantry.child, 'usage');
  const tenth = await usageAfter(2.4 * HOUR_MS);
  const whole = await usageAfter(21.6 * HOUR_MS);
  const time = (whole.cpuMs - start.cpuMs) / (tenth.cpuMs - start.cpuMs);
  const memory = (whole.peakMb - start.peakMb) / (tenth.peakMb - start.peakMb);
  const { laps } = (await gantry.state()).standings[0];
  return [
    [
      `Server memory over 24 hours of ${reference ? 'race' : 'short sessions'}`,
      `peak ${fixed(whole.peakMb, 0)} MB, ${laps} laps`,
      'under 400 MB',
      whole.peakMb < 400,
    ],
    [
      `${reference ? 'A session of 24 hours' : '24 hours of short sessions'}, against 2.4`,
      `${fixed(time, 1)}× the CPU, ${fixed(memory, 1)}× the memory`,
      'at most 10×',
      Math.max(time, memory) <= 10,
    ],
  ];
}
