import { expect, test } from "vitest";
import { MAIN, start, Workspace } from "../support/cli.ts";

const SPY = `const { prototype } = require("node:module");
  const { writeSync } = require("node:fs");
  const { isModuleNamespaceObject } = require("node:util").types;
  const real = prototype.require;
  if (!require("node:worker_threads").isMainThread) {
    writeSync(2, "a thread started\\n");
    prototype.require = function (name) {
      const loaded = real.call(this, name);
      if (isModuleNamespaceObject(loaded)) writeSync(2, "required " + name + "\\n");
      return loaded;
    };
  }`;

// Node aborts if a thread is ended during such a load, as an idle one is after a short experiment.
test.concurrent.each([
  "run --instances car1-x2-i00 --solvers P --work 20 --out out",
  "bounds --instances car1-x2-i00 --work 1000 --file bounds.json --concurrency 1",
])("the threads of %s load no ES module through require", async (line) => {
  const user = new Workspace();
  const args = ["--require", user.write("spy.cjs", SPY), MAIN, ...line.split(" ")];
  const { status, stderr } = await start(process.execPath, args, { cwd: user.path });
  expect(status).toBe(0);
  expect(stderr).toContain("a thread started");
  expect(stderr).not.toContain("required ");
});
