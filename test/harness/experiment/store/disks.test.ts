import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { MAIN, start, Workspace } from "../../../support/cli.ts";

const RUN = "run --instances car1-x2-i00 --solvers P --work 20 --out out --replications".split(" ");

/** Runs with a disk on which these calls fail for one file. */
function withFault(user, calls, file, code) {
  const fault = user.write(
    "fault.mjs",
    `import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    for (const name of ${JSON.stringify(calls)}) {
      const real = fs[name];
      fs[name] = (...args) => {
        if (!args.slice(0, name === "renameSync" ? 2 : 1).some((path) => String(path).endsWith("${file}"))) return real(...args);
        if (name === "existsSync") return false;
        throw Object.assign(new Error("${code}: ${file}"), { code: "${code}" });
      };
    }
    syncBuiltinESMExports();`,
  );
  return start(process.execPath, ["--import", pathToFileURL(fault).href, MAIN, ...RUN, "2"], { cwd: user.path });
}

test.concurrent.each([
  [["rmSync", "renameSync"], "runs.csv", "EBUSY", 0, /runs.csv is open in another program/],
  [["existsSync", "statSync", "readFileSync"], "runs.jsonl", "ESTALE", 2, /network disk/],
  [["existsSync", "statSync"], "manifest.json", "EIO", 2, /disk failed/],
  [["appendFileSync"], "runs.jsonl", "EIO", 2, /disk failed/],
])("when %j of %s gives %s, the message is clear and nothing is lost", async (calls, file, code, status, cause) => {
  const user = new Workspace();
  await user.succeed(`${RUN.join(" ")} 1`);
  const before = user.records("out");
  expect(await withFault(user, calls, file, code)).toMatchObject({ status, stderr: expect.stringMatching(cause) });
  await user.succeed(`${RUN.join(" ")} 2`);
  expect(user.records("out")).toEqual(expect.arrayContaining(before));
  expect(user.read("out/runs.csv").trim().split("\n")).toHaveLength(5);
});
