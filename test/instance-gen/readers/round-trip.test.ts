import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readInstances } from "../../../harness/library.ts";
import { Workspace } from "../../support/cli.ts";
import { instances, seeded } from "../../support/instances.ts";

const user = new Workspace();
const read = (content, options = {}) => readInstances(user.write("shop.txt", content), options);

const lines = (rows, separator = " ") => `${rows.map((row) => row.join(separator)).join("\n")}\n`;
const sizes = (table) => [table.length, table[0].length];
const byMachine = (table) => table[0].map((_, machine) => table.map((row) => row[machine]));
const pairs = (table) => lines([sizes(table), ...table.map((row) => row.flatMap((time, machine) => [machine, time]))]);
const taillard = (table) =>
  "number of jobs, number of machines, initial seed, upper bound and lower bound :\n" +
  `  ${sizes(table).join("  ")}  12345  99  98\nprocessing times :\n${lines(byMachine(table))}`;

/** Some machines are barred for the first worker. */
const shops = fc.tuple(instances({ maxJobs: 7, maxMachines: 7 }), fc.nat(127)).map(([instance, barred]) => {
  const [first, second] = instance.workers;
  const times = first.times.map((row) => row.map((time, machine) => ((barred >> machine) & 1 ? null : time)));
  return { ...instance, workers: [{ ...first, times }, second] };
});

const encodings = {
  plain: (text) => text,
  "byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
};
const savings = fc
  .record({ encoding: fc.constantFrom(...Object.keys(encodings)), end: fc.constantFrom("\n", "\r\n", "\r", " \n\n") })
  .map(
    ({ encoding, end }) =>
      (text) =>
        encodings[encoding](text.replaceAll("\n", end)),
  );

function forAllFiles(check) {
  fc.assert(fc.property(shops, savings, check), seeded(200));
}

describe("what is written is read back", () => {
  test("JSON", () =>
    forAllFiles((shop, save) => {
      expect(read(save(JSON.stringify(shop, null, 1)))).toEqual([shop]);
    }));

  test("Taillard's format, with two instances", () =>
    forAllFiles(({ regular, workers }, save) => {
      const tables = [regular, workers[1].times];
      expect(read(save(tables.map(taillard).join(""))).map((one) => one.regular)).toEqual(tables);
    }));

  test("pairs of machine and time", () =>
    forAllFiles(({ regular }, save) => {
      expect(read(save(pairs(regular)))[0].regular).toEqual(regular);
    }));

  test("OR-Library's collection", () =>
    forAllFiles(({ regular, workers }, save) => {
      const rule = " +++++++++++++++++++++++++++++\n";
      const entry = (name, table) =>
        `${rule} instance ${name}\n${rule} Somebody ${sizes(table).join("x")} instance\n${pairs(table)}`;
      const text = `This file has 2 instances.\n${entry("one", regular)}${entry("two", workers[1].times)}${rule} END OF DATA\n`;
      expect(read(save(text))).toMatchObject([
        { name: "one", regular },
        { name: "two", regular: workers[1].times },
      ]);
    }));

  test.each(["jobs", "machines"])("a matrix whose rows are %s", (rows) =>
    forAllFiles(({ regular }, save) => {
      const [jobs, machines] = sizes(regular);
      const text = lines([[jobs, machines], ...(rows === "jobs" ? regular : byMachine(regular))]);
      expect(read(save(text), jobs === machines ? { rows } : {})[0].regular).toEqual(regular);
    }),
  );

  test("the 2014 format, with its base", () =>
    forAllFiles(({ regular, workers }, save) => {
      const rows = regular.map((row, job) =>
        row.flatMap((_, machine) => [machine, ...workers.map(({ times }) => times[job][machine] ?? "inf")]),
      );
      const base = user.write("base.txt", pairs(regular));
      expect(read(save(lines([[...sizes(regular), 2], ...rows])), { base })).toMatchObject([{ regular, workers }]);
    }));

  test.each([
    { separator: ",", mark: ".", barred: "-", title: "" },
    { separator: ";", mark: ",", barred: "N/A", title: "Week 12;;\n;;\n" },
    { separator: "\t", mark: ",", barred: "", title: "Größen\n" },
    { separator: " ; ", mark: ".", barred: "X", title: "" },
  ])("a sheet like %j", ({ separator, mark, barred, title }) =>
    forAllFiles((whole, save) => {
      const halved = (table) => table.map((row) => row.map((time) => time && time / 2));
      const regular = halved(whole.regular);
      const workers = whole.workers.map(({ name, times }) => ({ name, times: halved(times) }));
      const jobNames = regular.map((_, job) => `Stück ${job}`);
      const machineNames = regular[0].map((_, machine) => `Säge ${machine}`);
      const cell = (time) => (time === null ? barred : String(time).replace(".", mark));
      const rows = [{ name: "", times: regular }, ...workers].flatMap(({ name, times }) =>
        times.map((row, job) => [name ? jobNames[job].toUpperCase() : jobNames[job], name, ...row.map(cell)]),
      );
      const text = title + lines([["Job", "WORKER", ...machineNames], ...rows], separator);
      // Random times are not plausible ones, and may be each other's sums.
      expect(read(save(text), { asWritten: true, zeros: "time", machineColumns: machineNames })).toEqual([
        { name: "shop", regular, workers, jobNames, machineNames },
      ]);
    }),
  );
});
