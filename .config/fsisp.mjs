#!/usr/bin/env node
// The command. It lies outside dist/, so that it can speak up when an installation was not built.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const main = new URL("../dist/harness/cli/main.js", import.meta.url);

if (existsSync(main)) {
  await import(main.href);
} else {
  console.error(
    `fsisp: the copy in ${fileURLToPath(new URL("..", import.meta.url))} was not built: npm skipped its prepare script.\n` +
      'In a clone, run "npm run build". In another project, run "npm run build" and "npm pack" in a clone, and ' +
      '"npm install" the .tgz file that this makes.',
  );
  process.exitCode = 2;
}
