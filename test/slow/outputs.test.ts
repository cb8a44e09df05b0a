import { existsSync, linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, Workspace } from "../support/cli.ts";
import { example } from "../support/instances.ts";

const WORKBOOK = readFileSync(join(ROOT, "test/fixtures/libreoffice.xlsx"));
const SHEET = readFileSync(join(ROOT, "docs/examples/workshop.csv"));
const bytesOf = (user, name) => readFileSync(user.at(name));
const backupsIn = (user) => readdirSync(user.path).filter((name) => name.includes("backup"));

test.concurrent.each([
  ["solve shop.xlsx#1 --timetable shop.xlsx --as-written", "shop.xlsx"],
  ["solve shop.xlsx --timetable ./link.xlsx --as-written", "shop.xlsx"],
  ["export-lp shop.xlsx --out shop.xlsx --as-written", "shop.xlsx"],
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
