import { existsSync, linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, Workspace } from "../../support/cli.ts";
import { example } from "../../support/instances.ts";

const WORKBOOK = readFileSync(join(ROOT, "test/fixtures/libreoffice.xlsx"));
const SHEET = readFileSync(join(ROOT, "docs/examples/workshop.csv"));
const bytesOf = (user, name) => readFileSync(user.at(name));
const backupsIn = (user) => readdirSync(user.path).filter((name) => name.includes("backup"));

test.concurrent.each([
  ["solve shop.xlsx#1 --timetable shop.xlsx --as-written --ignore-columns Razem", "shop.xlsx"],
  ["solve shop.xlsx --timetable ./link.xlsx --as-written --ignore-columns Razem", "shop.xlsx"],
  ["solve runs.csv --timetable new/../runs.csv", "runs.csv"],
  ["solve runs.csv --timetable a/b/../../runs.csv", "runs.csv"],
  ["export-lp shop.xlsx --out shop.xlsx --as-written --ignore-columns Razem", "shop.xlsx"],
  ["generate --instances example.json --out .", "example.json"],
  ["run --instances runs.csv --solvers neh --out .", "runs.csv"],
])("%s leaves its input alone", async (command, input) => {
  const user = new Workspace({ "shop.xlsx": WORKBOOK, "example.json": example, "runs.csv": SHEET });
  linkSync(user.at("shop.xlsx"), user.at("link.xlsx"));
  const before = bytesOf(user, input);
  expect(await user.fsisp(command)).toMatchObject({ status: 2, stderr: expect.stringContaining("is the input file") });
  expect(bytesOf(user, input)).toEqual(before);
});

test.concurrent.each([
  ["plan.xlsx", WORKBOOK],
  ["plan.csv", SHEET],
])("another shop's %s gets one backup, however often the command is repeated", async (name, content) => {
  const user = new Workspace({ "shop.json": example, [name]: content });
  const backup = name.replace(".", ".backup-1.");
  expect((await user.succeed(`solve shop.json --timetable ${name}`)).stderr).toContain(`A backup of it is ${backup}`);
  await user.succeed(`solve shop.json --timetable ${name}`);
  expect(backupsIn(user)).toEqual([backup]);
  expect(bytesOf(user, backup)).toEqual(content);
  expect(bytesOf(user, name)).not.toEqual(content);
});

test.concurrent.each([
  "solve shop.json --timetable plan.xls",
  "solve shop.json --timetable plan.pdf",
  "export-lp shop.json --out plan.mps",
])("%s is refused, since the name promises another format", async (command) => {
  const user = new Workspace({ "shop.json": example });
  expect((await user.fsisp(command)).status).toBe(2);
  expect(readdirSync(user.path)).toEqual(["shop.json"]);
});

test.concurrent("a report in the user's folder backs up their files, but not its own, and spares its input", async () => {
  const user = new Workspace({ "report.tex": "my paper", "runs.csv": "my runs" });
  await user.succeed("run --instances car1 --workers 0 --solvers neh --replications 1 --out .");
  await user.succeed("report . --out .");
  user.write("best.csv", "car1,7000\n");
  await user.succeed("report . --out . --best-known best.csv");
  expect(backupsIn(user).map((name) => user.read(name))).toEqual(["my paper", "my runs"]);
  user.write("arpd.csv", "car1,7001\n");
  expect((await user.fsisp("report . --out . --best-known arpd.csv")).stderr).toContain("is the input file");
  expect([user.read("arpd.csv"), existsSync(user.at("arpd.tex"))]).toEqual(["car1,7001\n", true]);
});

test.concurrent("a file of the user's whose name ends in .partial stays", async () => {
  const user = new Workspace({ "shop.json": example, "plan.csv.partial": "mine" });
  await user.succeed("solve shop.json --timetable plan.csv");
  expect(readdirSync(user.path)).toEqual(["plan.csv", "plan.csv.partial", "shop.json"]);
  expect(user.read("plan.csv.partial")).toBe("mine");
});

const RUN = "run --instances car1-x2-i00 --solvers neh --out .";

test.concurrent.each([
  ["car1-x2-i00.json", "generate --instances car1-x2-i00 --out . --seed"],
  ["plan.svg", "solve car1-x2-i00 --work 9 --gantt plan.svg --seed"],
  ["plan.csv", "solve car1-x2-i00 --work 9 --timetable plan.csv --seed"],
  ["model.lp", "export-lp car1-x2-i00 --out model.lp --seed"],
  ["runs.csv", `${RUN} --replications`],
  ["arpd.tex", "report . --out . --best-known"],
])("%s gets a backup once the user has edited it, and not before", async (file, line) => {
  const user = new Workspace({
    1: "instance,best_known,workers\ncar1-x2-i00,7000,1",
    2: "instance,best_known,workers\ncar1-x2-i00,7100,1",
  });
  if (line.startsWith("report")) await user.succeed(RUN);
  for (const value of ["1", "2"]) await user.succeed(line, value);
  expect(backupsIn(user)).toEqual([]);
  const edited = `${user.read(file)} `;
  user.write(file, edited);
  await user.succeed(line, "1");
  expect(backupsIn(user).map((name) => user.read(name))).toEqual([edited]);
});

test.concurrent("an edited table that a report no longer has is kept too", async () => {
  const user = new Workspace();
  await user.succeed("run --instances car1-x2-i00 --solvers neh S --out folder");
  await user.succeed("compare folder --out .");
  user.write("means-two-workers.tex", "mine");
  await user.succeed("compare folder --workers 1 --out .");
  expect(backupsIn(user).map((name) => user.read(name))).toEqual(["mine"]);
  expect(existsSync(user.at("makespans-two-workers.csv"))).toBe(false);
});
