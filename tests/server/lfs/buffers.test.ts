import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DoubleBuffer } from '../../../server/lfs/recording/buffers';

test('what is taken is what was added, and stays so while more is added', () => {
  const batch = fc.array(fc.oneof(fc.nat(500), fc.nat(100_000)), { maxLength: 5 });
  fc.assert(
    fc.property(fc.array(batch, { minLength: 2, maxLength: 5 }), (batches) => {
      const spool = new DoubleBuffer();
      let filler = 0;
      let taken = Buffer.alloc(0);
      let expected = taken;
      for (const sizes of [...batches, []]) {
        const pieces = sizes.map((size) => Buffer.alloc(size, ++filler));
        pieces.forEach((piece) => spool.add(piece));
        expect(taken.equals(expected)).toBe(true);
        taken = spool.take();
        expected = Buffer.concat(pieces);
      }
    }),
  );
});
