// Loaded into each measured process, to tell its CPU time and memory when asked.
import process from 'node:process';

process.on('message', (message) => {
  if (message !== 'usage') return;
  const { user, system } = process.cpuUsage();
  process.send({ cpuMs: (user + system) / 1000, peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6 });
});
process.on('disconnect', () => process.exit());
