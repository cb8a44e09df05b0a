import { cpSync, readdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT, start, unwrapped, Workspace } from "./support/cli.ts";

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
      /492 runs.*claims at full effort.*gave the same schedules/s,
    );
    expect(user.read("results/smoke/report/report.html")).toContain("Does the paper reproduce?");
    expect(await fsisp("solve", join(installed, "docs/examples/workshop.csv"))).toContain("proved optimal");
    await fsisp("page", "--out", "planner.html");
    expect(user.read("planner.html")).toBe(readFileSync(join(installed, "dist/planner.html"), "utf8"));
    expect(statSync(user.at("planner.html")).size).toBeLessThan(3_000_000);
    expect(readFileSync(join(installed, "solvers/exact/cp_sat.py"), "utf8")).toContain("cp_model");
    expect(contents()).toEqual(before);
  });

  test("records its commit, and checks a user's program by the recipe for CI", async () => {
    const examples = join(installed, "docs/examples");
    cpSync(join(examples, "random_shifts.py"), user.at("random_shifts.py"));
    const [, makeBaseline] = /```sh\n(npx fsisp run [^`]*--out baseline)\n/.exec(
      readFileSync(join(installed, "docs/nightly.md"), "utf8"),
    );
    await run("sh", "-c", makeBaseline);
    const commit = (await run("git", "-C", ROOT, "rev-parse", "--short=12", "HEAD")).trim();
    expect(JSON.parse(user.read("baseline/manifest.json")).systems[0].commit).toContain(commit);

    const checkout = new Workspace();
    for (const name of [
      "baseline",
      "random_shifts.py",
      "package.json",
      "package-lock.json",
      ...readdirSync(user.path).filter((file) => file.endsWith(".tgz")),
    ])
      cpSync(user.at(name), checkout.at(name), { recursive: true });
    const steps = [...readFileSync(join(examples, "nightly.yml"), "utf8").matchAll(/ run: (.*)/g)].map(
      ([, step]) => step,
    );
    const env = { ...process.env, GITHUB_STEP_SUMMARY: "summary.md", npm_config_prefer_offline: "true" };
    const inCi = (some) => start("sh", ["-ec", some.join("\n")], { cwd: checkout.path, env });
    expect(await inCi(steps)).toMatchObject({ status: 0 });
    expect(checkout.read("summary.md")).toContain("Passed: identical");
    checkout.write(
      "random_shifts.py",
      checkout.read("random_shifts.py").replace("if trial_makespan <= makespan:", "if False:"),
    );
    expect(await inCi(steps.slice(1))).toMatchObject({ status: 1, stdout: expect.stringContaining("Failed: worse") });
  }, 400_000);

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
