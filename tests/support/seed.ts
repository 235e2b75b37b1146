import fc from 'fast-check';

fc.configureGlobal({ seed: 29999, numRuns: 200 });
