import { skippedFiles } from './sharedFolder';

const skipped = skippedFiles();
if (skipped.length > 0) {
  console.log(
    `Skipped ${skipped.length} test files, because ../shared (the reference host and real races) is not there:`,
  );
  for (const file of skipped) console.log(`  ${file}`);
}
