import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Spool } from '../../../server/recording/spool';

test('what is taken is what was added, and stays so while more is added', () => {
  const step = fc.oneof(fc.constant('take'), fc.nat(500), fc.nat(300_000));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      const spool = new Spool();
      const added = [];
      const taken = [];
      for (const [index, size] of [...steps, 'take'].entries()) {
        if (size === 'take') taken.push(spool.take());
        else spool.add((added[added.length] = Buffer.alloc(size, index + 1)));
      }
      expect(Buffer.concat(taken).equals(Buffer.concat(added))).toBe(true);
    }),
  );
});
