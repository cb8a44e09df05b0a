import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, test } from "vitest";
import { parseLines, ROOT, unwrapped, Workspace } from "../../support/cli.ts";
import { example } from "../../support/instances.ts";

const user = new Workspace();
const committed = (path) => readFileSync(join(ROOT, path), "utf8");
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rowsOf = (file) => parse(user.read(file), { columns: true });

describe("the report of the runs at full effort", () => {
  beforeAll(() => user.succeed("report --out full", join(ROOT, "results/full")));

  test("is the one in reports/, byte for byte, with all that it links", () => {
    const linked = ["report.md", "beyond.md"].flatMap((file) => [
      file,
      ...user.read(`full/${file}`).match(/(?<=\]\()[^)]+/g),
    ]);
    expect(linked).toEqual(expect.arrayContaining(["catalogue.csv", "effort.svg"]));
    expect(linked.filter((file) => user.read(`full/${file}`) !== committed(`reports/${file}`))).toEqual([]);
  });

  test("opens with the verdict and the paper's four tables, in the paper's columns, and stays short", () => {
    const { document } = parseHTML(user.read("full/report.html"));
    const tables = [...document.querySelectorAll("table")].slice(0, 4);
    expect(tables.map((table) => [table.id, table.querySelector("tbody tr").children.length])).toEqual([
      ["carlier-one-worker", 9],
      ["carlier-two-workers", 9],
      ["taillard-f2", 10],
      ["taillard-f5", 10],
    ]);
    expect(tables[0].querySelector("tbody td:last-child").textContent).toMatch(/^\d\.\d \(7\.4\)$/);
    const text = user.read("full/report.md");
    expect(text.split("\n").length).toBeLessThan(500);
    expect(text.split("\n").findIndex((line) => line.startsWith("|"))).toBeLessThan(15);
    expect(text).not.toMatch(/## (Teams|When jobs may pass|The catalogue)/);
  });

  test("has the same verdict in every format", () => {
    const [, headline] = /^\*\*(.*)\*\*$/m.exec(user.read("full/report.md"));
    for (const file of ["report.html", "report.tex", "verdict.csv", "verdict.tex"]) {
      expect(user.read(`full/${file}`).replaceAll("&#39;", "'").replaceAll("\\%", "%"), file).toContain(headline);
    }
  });

  const references = {
    ...JSON.parse(committed("data/carlier.json")).instances,
    ...JSON.parse(committed("data/taillard.json")).instances,
  };
  const rd = ({ instance, makespan }) => 100 * (makespan / references[instance.split("-")[0]].bestKnown - 1);
  const proved = ({ status }) => (status === "optimal" ? 100 : 0);

  test.each([
    ["carlier-one-worker", 4, "Rd: S", "full", /^car.-x5-i10 1 S$/, rd, 40],
    ["carlier-two-workers", 6, "Rd: PD", "full", /^car.* 2 PD$/, rd, 240],
    ["carlier-two-workers", 0, "HiGHS: % proved", "exact", /^car.-x2-i00 2 milp$/, proved, 8],
    ["taillard-f2", 5, "Rd, two workers: PL", "full", /^ta0(5[1-9]|60)-x2-i00 2 PL$/, rd, 50],
    ["taillard-f5", 20, "Rd, one worker: P", "full", /^ta.*-x5-i20 1 P$/, rd, 300],
    ["taillard-f5", 7, "B&B, one worker: Rd", "exact", /^ta0(0[1-9]|10)-x5-i10 1 bnb$/, rd, 10],
  ])("has in %s, row %i, the %s that the records give", (table, row, column, folder, pattern, measure, runs) => {
    const records = parseLines(committed(`results/${folder}/runs.jsonl`)).filter(({ instance, workers, solver }) =>
      pattern.test(`${instance} ${workers} ${solver}`),
    );
    expect(records).toHaveLength(runs);
    expect(Number(rowsOf(`full/${table}.csv`)[row][column])).toBeCloseTo(mean(records.map(measure)), 5);
  });
});

test("cells with failed runs or few instances are marked, and get no verdict", async () => {
  await user.succeed(
    "run --instances car?-x2-i00 car1-x5-i00 --workers 1 --solvers P --replications 2 --work 50 --out few",
  );
  const fails = ({ instance, replication }) => instance === "car2-x2-i00" && replication === 1;
  user.rewriteRecords("few", (record) => (fails(record) ? { ...record, status: "error", message: "broke" } : record));
  const { status, stdout } = await user.fsisp("report few");
  expect(status).toBe(1);
  expect(rowsOf("few/report/carlier-one-worker.csv").map((row) => row["Rd: P (marks)"])).toEqual(["*", "†", "*†"]);
  expect(unwrapped(stdout)).toMatch(/1 failed and 0 are missing.*no verdict/);
  expect(stdout + user.read("few/report/report.md")).not.toMatch(/holds|reproduce\?/);
  expect(stdout).not.toContain("Taillard, f = 2");
});

test("other instances and solvers get their own table, with their names as text", async () => {
  const name = "=<i>&_%";
  user.write("own.json", { ...example, name });
  user.write("borrowed.json", { ...example, name: "car1-x2-i00" });
  user.write("experiment.json", {
    instances: ["own.json", "borrowed.json"],
    solvers: [{ name, base: "P" }],
    budget: { work: 5 },
  });
  await user.succeed("run --config experiment.json --out own");
  const { stdout } = await user.succeed("report own");
  expect(unwrapped(stdout)).toContain("no verdict");
  expect(stdout).not.toContain("Carlier, one worker");
  expect(rowsOf("own/report/other-instances.csv")[0]).toMatchObject({
    instance: `'${name}`,
    [`mean makespan: ${name}`]: "12",
  });
  expect(user.read("own/report/other-instances.tex")).toContain("=$<$i$>$\\&\\_\\%");
  const { document } = parseHTML(user.read("own/report/report.html"));
  expect(document.querySelectorAll("i")).toHaveLength(0);
  expect(document.querySelector("tbody th").textContent).toBe(name);
});

test("spread stores the mean and standard deviation of the rows that it ran", async () => {
  await user.succeed("spread --seeds 2 --instances car?-x2-i00 --work 100 --out spread");
  const { seeds, rows } = JSON.parse(user.read("spread/spread.json"));
  expect(Object.keys(rows)).toEqual(["carlier/2/0/all/1", "carlier/2/0/all/2"]);
  const references = JSON.parse(committed("data/carlier.json")).instances;
  const [a, b] = seeds.map((seed) =>
    mean(
      user
        .records(`spread/draws/${seed}`)
        .filter(({ workers }) => workers === 1)
        .map(({ instance, makespan }) => 100 * (makespan / references[instance.slice(0, 4)].bestKnown - 1)),
    ),
  );
  expect(rows["carlier/2/0/all/1"]).toMatchObject({
    mean: expect.closeTo((a + b) / 2, 3),
    sd: expect.closeTo(Math.abs(a - b) / Math.SQRT2, 3),
  });
});
