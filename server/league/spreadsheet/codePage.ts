// A file in a legacy code page does not say which. The likeliest is the one in which its words look like words.
import iconv from 'iconv-lite';
import { CODE_PAGES, type CodePage } from '../../../shared/codePages';
import { readDoubleByte, type Reading } from './doubleByte';

/** The letters beyond ASCII that one name is likely to mix. */
const LATIN_ALPHABETS = [
  'äöüßé',
  'åäöé',
  'æøåé',
  'äöõüšž',
  'àâçéèêëîïôùûüœ',
  'áéíóúñü',
  'áâãàçéêíóôõú',
  'àèéìòù',
  'áéíóúýðþæö',
  'áčďéěíňóřšťúůýž',
  'áäčďéíľňóôšťúýž',
  'ąćęłńóśźż',
  'áéíóöőúüű',
  'čćđšž',
  'ăâîşţ',
  'çğıİöşüâ',
  'ąčęėįšųūž',
  'āčēģīķļņšūž',
];
const OTHER_SCRIPT = /^(?:[а-яёіїєґўјљњћђџ]+|[α-ωάέήίόύώϊϋ]+)$/iu;
/** Spellings that no language has, but that a wrong code page often gives. */
const UNLIKELY =
  /\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}(?![A-Z])\p{Lu}\p{Ll}|^ß|ς.|.[ΆΈΉΊΌΎΏ]|^[ðňńьъ]|[aeiou]æ$|ø[aeíi][^ny]|[^\P{L}aeiouyáéíóúý]ì[^\P{L}aeiou]/u;
const PUNCTUATION = /^[–—‘’“”„«»…·•°€£©®™´¡¿]$/u;
/** More than enough to tell by. */
const MAX_WORDS = 2000;
const READS_WELL = 0.85;

function looksRight(word: string): boolean {
  if (PUNCTUATION.test(word)) return true;
  const letters = word.replace(/^[‘“„«]|[’”“»…®™]$|(?<=[a-z])[’´–](?=[a-z])/giu, ' ').trim();
  if (UNLIKELY.test(letters)) return false;
  if (OTHER_SCRIPT.test(letters)) return letters.length > 1;
  const accented = [...letters.replace(/[a-zA-Z ]/g, '')].map((letter) =>
    letter === 'İ' ? letter : letter.toLowerCase(),
  );
  if (accented.length > 2 && accented.length === letters.length) return false;
  return LATIN_ALPHABETS.some((alphabet) => accented.every((letter) => alphabet.includes(letter)));
}

export interface Guess {
  codePage: CodePage;
  /** A word as it was read, for the user to check: one that another code page would spell differently. */
  sample: string;
  /** It reads well as Japanese, Korean or Chinese. */
  asian: boolean;
}

/** On a tie, the earlier of CODE_PAGES wins. */
export function guessCodePage(bytes: Buffer): Guess {
  const runs = bytes.toString('latin1').match(/[A-Za-z\x80-\xff]+/g) ?? [];
  const words = [...new Set(runs.filter((run) => /[\x80-\xff]/.test(run)))].slice(0, MAX_WORDS);
  const sampled = Buffer.from(words.map((word) => word.slice(0, 100)).join('\n'), 'latin1');
  const readSingleByte = (codePage: CodePage): Reading => {
    const read = iconv.decode(sampled, codePage).split('\n');
    return { read, score: read.filter((word) => word.split('\u00a0').every(looksRight)).length / read.length };
  };
  const [best, second] = (Object.keys(CODE_PAGES) as CodePage[])
    .map((codePage) => ({ codePage, ...(readDoubleByte(bytes, codePage, MAX_WORDS) ?? readSingleByte(codePage)) }))
    .sort((a, b) => b.score - a.score);
  const read = best?.read ?? [];
  const sample = read.find((word, index) => word !== second?.read[index]) ?? read[0] ?? '';
  return {
    codePage: best?.codePage ?? 'windows-1252',
    sample,
    asian: Boolean(best?.doubleByte && best.score > READS_WELL),
  };
}
