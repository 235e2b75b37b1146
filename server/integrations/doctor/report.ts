import type { GameEventOf, GameState } from '../../../shared/game/events';
import type { Finding } from '../../../shared/protocol/doctor';

interface Setup {
  gantryVersion: string;
  demo: boolean;
  link: GameEventOf<'connected'>;
  state: GameState | undefined;
}

/** It names no address, host, driver or password, so that it can be posted in public. */
export function reportHeading({ gantryVersion, demo, link, state }: Setup): string {
  const game = demo ? "Gantry's demo, NOT the real game" : `LFS ${link.gameVersion}`;
  const session = state ? `; ${state.kind} at ${state.track || 'no track'}, ${state.players} cars` : '';
  const system = `Node ${process.version}, ${process.platform} ${process.arch}`;
  return `Gantry ${gantryVersion} doctor (${system})\n${game}, InSim ${link.version}${session}\n`;
}

export const reportLine = ({ subject, verdict, text }: Finding): string =>
  `${(verdict === 'differs' ? 'DIFFERS' : verdict).padEnd(9)}${subject.padEnd(22)}${text}`;
