// The code pages of Japan, Korea and China. Each keeps its everyday characters in a range of their own, and text in
// one of the others strays outside it.
import iconv from 'iconv-lite';
import type { CodePage } from '../../../shared/codePages';

interface Script {
  /** The two bytes of an everyday character or punctuation mark. */
  everyday: RegExp;
  /** The commonest surnames, which tell the code pages apart where their ranges overlap. */
  surnames: string;
}

const SCRIPTS: Partial<Record<CodePage, Script>> = {
  'windows-932': { everyday: /^(?:81[45]|8[2389a-f]|9[0-8])/, surnames: '' },
  'windows-949': {
    everyday: /^(?:a1a|(?:b.|c[0-8])[a-f])/,
    surnames: '김이박최정강조윤장임한오서신권황안송전홍유고문양손배백허남심노하곽성차주우구민',
  },
  'windows-936': {
    everyday: /^(?:a1a|(?:[bc].|d[0-7])[a-f])/,
    surnames: '王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董潘袁蔡蒋',
  },
  'windows-950': {
    everyday: /^(?:a14|a[4-9a-f]|b|c[0-6])/,
    surnames: '陳林黃張李王吳劉蔡楊許鄭謝洪郭邱曾廖賴徐周葉蘇莊呂江何蕭羅高',
  },
};
/** A word whose characters are all everyday ones, but which is no known surname. */
const LIKELY = 0.9;
/** An accented letter and the next one also make a character, but one that is stuck in a Latin word. */
const IN_LATIN_WORD = /\P{ASCII}[a-z]|[A-Za-z]\P{ASCII}(?!\P{ASCII})/u;

export interface Reading {
  /** The words that are not plain ASCII. */
  read: string[];
  /** From 0 to 1: how much they look like words. */
  score: number;
  doubleByte?: true;
}

/** Undefined if `codePage` has one byte to a character. */
export function readDoubleByte(bytes: Buffer, codePage: CodePage, maxWords: number): Reading | undefined {
  const script = SCRIPTS[codePage];
  if (!script) return undefined;
  const text = iconv.decode(bytes, codePage);
  if (text.includes('\ufffd')) return { read: [], score: -1 };
  const runs = text.match(/[A-Za-z\P{ASCII}]{1,100}/gu) ?? [];
  const read = [...new Set(runs.filter((run) => /\P{ASCII}/u.test(run)))].slice(0, maxWords);
  const scoreOf = (word: string): number => {
    if (IN_LATIN_WORD.test(word)) return 0;
    const pairs = iconv.encode(word.replace(/[A-Za-z]/g, ''), codePage).toString('hex');
    const characters = pairs.match(/.{1,4}/g) ?? [];
    const share = characters.filter((pair) => script.everyday.test(pair)).length / characters.length;
    return share * (!script.surnames || script.surnames.includes(word.charAt(0)) ? 1 : LIKELY);
  };
  return { read, score: read.reduce((sum, word) => sum + scoreOf(word), 0) / read.length, doubleByte: true };
}
