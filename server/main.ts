#!/usr/bin/env node
// Nothing is imported before the version check, since an old Node would fail on the libraries first.
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Gantry needs Node 20.19 or later, and this is ${process.versions.node}. Get it from nodejs.org.`);
  process.exitCode = 1;
} else {
  void import('./cli/program').then(({ runProgram }) => runProgram(process.argv));
}
