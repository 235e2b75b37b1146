import { networkAddresses } from './addresses';
import type { Core } from '../core';

export function wireCrew({ options, token, channels, onStart }: Core): void {
  onStart(
    (port) =>
      void channels.serve('crew', () => ({
        guarded: token !== undefined,
        addresses: networkAddresses(options.host, port),
      })),
  );
}
