// The game's `/cp X Y Z H P ROLL FOV`, which is how players share camera positions.
import type { Pose } from '../camera/pose';
import { FIXED_PER_METRE, fromWords, toWords, WORDS_PER_TURN } from '../camera/words';
import { modulo, signedDegrees } from '../maths';
import { badInput, type Refusal } from '../refusal';
import { MAX_FOV, MAX_KEYS, MAX_METRES, MIN_FOV } from './limits';

const MAX_SCRIPT_CHARACTERS = 1_000_000;
const FIELDS = ['X', 'Y', 'Z', 'H', 'P', 'ROLL', 'FOV'] as const;
const EXAMPLE = '/cp -43992498 30282396 797584 -198 112 0.0 50.0';

const signedWord = (word: number): number => modulo(word + WORDS_PER_TURN / 2, WORDS_PER_TURN) - WORDS_PER_TURN / 2;
const decimal = (degrees: number): string => (Math.round(degrees * 100) / 100 + 0).toFixed(2).replace(/0$/, '');

export function formatCp(pose: Pose): string {
  const { X, Y, Z, H, P } = toWords(pose);
  return `/cp ${X} ${Y} ${Z} ${signedWord(H)} ${signedWord(P)} ${decimal(signedDegrees(pose.roll))} ${decimal(pose.fov)}`;
}

function readPose(words: readonly string[], refuse: (cause: string) => Refusal): Pose {
  if (words.length !== FIELDS.length) {
    throw refuse(`/cp takes 7 numbers with spaces between them (${FIELDS.join(' ')}), and this has ${words.length}`);
  }
  const [X = 0, Y = 0, Z = 0, H = 0, P = 0, roll = 0, fov = 0] = words.map((word, index) => {
    const whole = index < 5;
    if ((whole ? /^[+-]?\d{1,12}$/ : /^[+-]?(\d{1,6}([.,]\d*)?|\.\d+)$/).test(word))
      return Number(word.replace(',', '.'));
    throw refuse(`${FIELDS[index]} must be ${whole ? 'a whole number' : 'a number'}, not "${word.slice(0, 20)}"`);
  });
  const pose = { ...fromWords({ X, Y, Z, H, P, R: 0 }, fov), roll: signedDegrees(roll) };
  if ([X, Y, Z].some((fixed) => Math.abs(fixed) > MAX_METRES * FIXED_PER_METRE)) {
    throw refuse(`the position is over ${MAX_METRES / 1000} km from the middle of the map`);
  }
  if ([H, P].some((word) => Math.abs(word) >= WORDS_PER_TURN)) throw refuse('H and P must be from -65535 to 65535');
  if (fov < MIN_FOV || fov > MAX_FOV) throw refuse(`FOV must be from ${MIN_FOV} to ${MAX_FOV}, not ${fov}`);
  if (Math.abs(pose.pitch) <= 90) return pose;
  // Tipped past the vertical, it is the same picture as facing the other way upside down.
  const heading = modulo(pose.heading + 180, 360);
  const pitch = signedDegrees(180 - pose.pitch);
  return { ...pose, heading, pitch, roll: signedDegrees(roll + 180) };
}

/** Every `/cp` in a script or a chat message. Comments and other commands are passed over; a faulty `/cp` is not. */
export function parseCp(text: string): Pose[] {
  if (text.length > MAX_SCRIPT_CHARACTERS) throw badInput('That is too long for a camera script: the limit is 1 MB.');
  const poses = text.split(/\r\n|[\r\n\u2028\u2029]/).flatMap((raw, index) => {
    const line = raw
      .normalize('NFKC')
      .replace(/\/\/.*/, '')
      .replace(/[\u2212\u2013]/g, '-')
      .replace(/[`"“”\u200b-\u200f\ufeff]|\p{Cc}/gu, ' ')
      .trim();
    const commands = /^[+-]?\d+(\s+[+-]?[\d.,]+){6}$/.test(line) ? [line] : line.split(/\/cp\b/i).slice(1);
    const refuse = (cause: string): Refusal => badInput(`Line ${index + 1}: ${cause}.`);
    return commands.map((command) => readPose(command.match(/\S+/g) ?? [], refuse));
  });
  if (poses.length === 0) throw badInput(`There is no /cp line in that. One looks like this: ${EXAMPLE}`);
  if (poses.length > MAX_KEYS) throw badInput(`That has ${poses.length} /cp lines, and a path can have 1,000 keys.`);
  return poses;
}
