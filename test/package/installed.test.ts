import { cpSync, readdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT, start, unwrapped, Workspace } from "../support/cli.ts";

const PROGRAM = `import { generateInstance, type Solution, solve } from "fsisp";
const solution: Solution = await solve(generateInstance("car1"), { solver: "bnb" });
// @ts-expect-error The types must be real ones.
export const wrong: string = solution.makespan;
console.log(solution.makespan);
`;

const sources = {
  packed: async (run) => `./${(await run("npm", "pack", "--silent", ROOT)).trim()}`,
  // Installs the last commit.
  git: () => `git+${pathToFileURL(ROOT)}`,
};

describe.each(Object.keys(sources))("the %s package", (form) => {
  const user = new Workspace({ "package.json": { type: "module" }, "program.ts": PROGRAM });
  const run = async (command, ...args) => {
    const { status, stdout, stderr } = await start(command, args, { cwd: user.path });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  const installed = user.at("node_modules/fsisp");
  const contents = () =>
    readdirSync(installed, { recursive: true }).map((file) => [file, statSync(join(installed, file)).mtimeMs]);

  beforeAll(async () => {
    await run(
      "npm",
      "install",
      "--no-audit",
      "--no-fund",
      "--prefer-offline",
      "--allow-git=all",
      await sources[form](run),
    );
  });

  test("reproduces and solves, and writes only into the user's folder", async () => {
    const before = contents();
    const fsisp = (...args) => run(user.at("node_modules/.bin/fsisp"), ...args);
    expect(unwrapped(await fsisp("reproduce", "--preset", "smoke"))).toMatch(
      /396 runs.*claims at full effort.*gave the same schedules/s,
    );
    expect(user.read("results/smoke/report/report.html")).toContain("Verdict");
    expect(await fsisp("solve", join(installed, "docs/examples/workshop.csv"))).toContain("proved optimal");
    expect(contents()).toEqual(before);
  });

  test("offers the typed library", async () => {
    cpSync(join(installed, "docs/examples/my-solver.ts"), user.at("my-solver.ts"));
    await run(join(ROOT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "program.ts", "my-solver.ts");
    expect(await run(process.execPath, "program.js")).toBe("7038\n");
  });

  test("says how to mend a copy that was not built", async () => {
    renameSync(join(installed, "dist"), user.at("dist"));
    const { status, stderr } = await start(user.at("node_modules/.bin/fsisp"), ["--help"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("npm run build")]);
  });
});
