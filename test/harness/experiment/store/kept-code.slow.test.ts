import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, Workspace } from "../../../support/cli.ts";

const EXAMPLE = readFileSync(join(ROOT, "docs/examples/my-solver.ts"), "utf8");
const PLUGIN = `import { appendFileSync, readFileSync } from "node:fs";
import * as lib from "../lib/settings.ts";
import solve from "./base.ts";
appendFileSync("ran.txt", "x");
const { d } = JSON.parse(readFileSync(new URL("./tuned.json", import.meta.url), "utf8"));
const secret = () => readFileSync(new URL("./.env", import.meta.url));
export default (context) => solve({ ...context, parameters: { ...lib.settings, d } });`;

test("a copied folder repeats its runs without the plug-in, the program or the instance's file", async () => {
  const author = new Workspace({
    "src/main.ts": PLUGIN,
    "src/base.ts": EXAMPLE,
    "src/tuned.json": { d: 2 },
    "src/.env": "TOKEN=1",
    "lib/settings.ts": "export const settings = { alpha: 0.1 };",
    "shifts.py": readFileSync(join(ROOT, "docs/examples/random_shifts.py")),
    "shop.csv": readFileSync(join(ROOT, "docs/examples/workshop.csv")),
  });
  const git = (...words) =>
    execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@b", ...words], {
      cwd: author.path,
      encoding: "utf8",
    }).trim();
  git("init", "-q");
  git("add", "src", "lib");
  git("commit", "-qm", "first");
  await author.succeed(
    "run --instances ta011-x2-i00 shop.csv --workers 1 --replications 2 --work 300 --solvers P --plugin src/main.ts --out out --external",
    "near=python3 shifts.py",
    `far=python3 ${author.at("shifts.py")}`,
  );
  const head = git("rev-parse", "HEAD");
  expect(JSON.parse(author.read("out/manifest.json")).systems[0].solverCommits).toEqual({
    main: head,
    near: `${head}-dirty`,
    far: `${head}-dirty`,
  });
  expect(readdirSync(author.at("out/solvers"), { recursive: true }).filter((file) => file.endsWith(".env"))).toEqual(
    [],
  );

  const referee = new Workspace();
  cpSync(author.at("out"), referee.at("package"), { recursive: true });
  rmSync(author.path, { recursive: true });
  for (const command of ["verify", "report", "compare"]) await referee.succeed(`${command} package`);
  expect(existsSync(referee.at("ran.txt"))).toBe(false);
  const { stderr } = await referee.succeed("run --config package/manifest.json --out again");
  expect(stderr).toMatch(
    /main runs the code stored in package.*src\/main.ts.*near runs .*"python3 shifts.py". It also needs python3/s,
  );
  const sorted = (folder) => referee.schedules(folder).sort((a, b) => a.key.localeCompare(b.key));
  expect(sorted("again")).toEqual(sorted("package"));

  const kept = readdirSync(referee.at("package"), { recursive: true }).find((file) => file.endsWith("tuned.json"));
  referee.write(`package/${kept}`, { d: 5 });
  expect(await referee.fsisp("run --config package/manifest.json --out third")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/tuned.json is missing or has changed/),
  });
  expect(existsSync(referee.at("third"))).toBe(false);
});

const withSettings = (settings) => EXAMPLE.replace(/const settings = .*/, `const settings = ${settings};`);

test.each([
  ["misspelt, in a copy", EXAMPLE, { alhpa: 1 }, /"alhpa".*Did you mean "alpha"/],
  [
    "fixed in the code",
    withSettings("{ d: context.parameters.d ?? 3, alpha: 0.5, localSearch: true }"),
    { d: 2, localSearch: false },
    /parameter "localSearch"/,
  ],
  ["never looked at", withSettings("{ d: 3, alpha: 0.5, localSearch: true }"), { d: 2 }, /parameter "d"/],
  ["copied", EXAMPLE, { alpha: 1 }, undefined],
  [
    "read by a computed name",
    withSettings('{ d: context.parameters["dd".slice(1)], alpha: 0.5, localSearch: true }'),
    { d: 2 },
    undefined,
  ],
  [
    "read only on large shops",
    withSettings(
      "{ d: context.instance.regular.length > 99 ? context.parameters.big : 3, alpha: 1, localSearch: true }",
    ),
    { big: 2 },
    undefined,
  ],
])("a parameter that is %s", async (_, source, parameters, error) => {
  const user = new Workspace({
    "mine.ts": source,
    "study.json": {
      instances: ["car1-x2-i00"],
      replications: 1,
      budget: { work: 100 },
      solvers: [{ name: "mine", plugin: "mine.ts", parameters }],
    },
  });
  const { status, stderr } = await user.fsisp("run --config study.json --out out");
  expect([status, existsSync(user.at("out"))], stderr).toEqual(error ? [2, false] : [0, true]);
  if (error) expect(stderr).toMatch(error);
});
