import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, encodeText } from '../../../server/lfs/text';

const read = (bytes) => decodeText(Buffer.from(bytes, 'latin1'));

test.each([
  ['^E\xf8', 'ř'],
  ['\x9a', 'š'],
  ['^1A^2b^3c^9d', 'Abcd'],
])('the nickname %j reads as %s', (bytes, text) => expect(read(bytes)).toBe(text));

test.each([
  ['^L\x80\x8a\x9e', '€Šž'],
  ['^T\xf0', 'ğ'],
  ['^B\xe0', 'ą'],
  ['^J\x93\xfa\xb1', '日ｱ'],
  ['^C\xc6', 'Ж'],
  ['^G\xd9', 'Ω'],
  ['^H\xa4\xa4', '中'],
  ['^S\xd6\xd0', '中'],
  ['^K\x8c\x63', '똠'],
])('each code page is read: %j is %s', (bytes, text) => expect(read(bytes)).toBe(text));

test('a colour keeps the code page, and ^8 resets it', () => expect(read('^C\xc6^1\xc6^8\xc6')).toBe('ЖЖÆ'));
test('escapes become their characters', () => expect(read('^^1^v^a^c^d^s^q^t^l^r^h')).toBe('^1|*:\\/?"<>#'));
test('a caret that starts no code stays', () => expect(read('a^_^')).toBe('a^_^'));
test('a caret can be the second byte of a character', () => expect(read('^J\x83\x5e1')).toBe('タ1'));
test('a character cut in half by the end of the field is dropped', () => expect(read('^J\x93\xfa\x93')).toBe('日'));
test('bytes after the terminator are not text', () => expect(read('Ann\0junk')).toBe('Ann'));

test('any bytes give text without control characters', () => {
  const byte = fc.oneof(fc.constant(0x5e), fc.constantFrom(...Buffer.from('JKHS8')), fc.nat(255));
  fc.assert(fc.property(fc.array(byte), (bytes) => !/\p{Cc}/u.test(decodeText(Buffer.from(bytes)))));
});

test('what is encoded reads back, cut only at a whole character', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aJ1 ^/#řЖΩ日タ똠€ğ') });
  fc.assert(
    fc.property(text, fc.nat(40), (given, maxBytes) => {
      expect(decodeText(encodeText(given, 1000))).toBe(given);
      const cut = encodeText(given, maxBytes);
      expect(cut.length).toBeLessThanOrEqual(maxBytes);
      expect(given.startsWith(decodeText(cut))).toBe(true);
    }),
  );
});

test('encoded text cannot start a command, change colour or end early', () => {
  expect(encodeText('/end ^1\0\n😀', 63).toString('latin1')).toBe('^send ^^1?');
});
