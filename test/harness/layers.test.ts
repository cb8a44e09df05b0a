import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.ts";

const STAGES = [
  ...["instance-gen", "solvers", "common", "checker.ts", "plan", "store", "threads", "catalogue", "run", "solve"],
  ...["cluster", "tuning", "analysis", "render", "report", "cli", "library.ts"],
];
const stageOf = (path) => STAGES.indexOf(path.replace(/^harness\//, "").split("/")[0]);

const imports = ["instance-gen", "solvers", "harness"]
  .flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true }).map((file) => `${top}/${file.replaceAll("\\", "/")}`),
  )
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    [...readFileSync(join(ROOT, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, path]) => [
      file,
      posix.join(posix.dirname(file), path),
    ]),
  );

test("no stage imports a later one", () => {
  expect(imports.length).toBeGreaterThan(300);
  expect(imports.filter(([from, to]) => stageOf(to) < 0 || stageOf(to) > stageOf(from))).toEqual([]);
});

test("analysis writes no words, and the renderers know only documents", () => {
  const strays = imports.filter(
    ([from, to]) =>
      (from.includes("/analysis/") && to.endsWith("words.ts")) ||
      (from.includes("/render/") && !/\/(render|common)\//.test(to)),
  );
  expect(strays).toEqual([]);
});
