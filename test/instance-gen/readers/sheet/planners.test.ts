// Sheets as planners keep them: with formats, factors, percentages, rates and slips.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { csv, read, workbook } from "../../../support/sheets.ts";

const JOBS = [
  ["Job", "Saw", "Oil"],
  ["Desk", 14, 6],
  ["Lamp", 30, 18],
  ["Sofa", 8, 26],
];
const REGULAR = JOBS.slice(1).map((row) => row.slice(1));
const MIA = { name: "Mia", times: REGULAR.map(([, oil]) => [null, 2 * oil]) };
const withMia = (cellsOf) => [
  ["Job", "Worker", "Saw", "Oil"],
  ...JOBS.slice(1).map(([job, ...times]) => [job, "", ...times]),
  ...JOBS.slice(1).map(([job, ...times]) => [job, "Mia", ...cellsOf(...times)]),
];
const changed = (line, column, cell) => JOBS.with(line, JOBS[line].with(column, cell));
const withOil = (header, cellOf) => JOBS.map(([job, saw, oil], line) => [job, saw, line === 0 ? header : cellOf(oil)]);
const percent = (value) => ({ value, numFmt: "0%" });

describe("a worker who takes twice as long at the oil, and cannot saw", () => {
  test.each([
    [
      "as factors",
      {
        Plan: JOBS,
        Workers: [
          ["Name", "Oil (min)", "Saw", "Notes"],
          ["Mia", 2, "x", "new here"],
        ],
      },
    ],
    [
      "as factors in German",
      {
        Faktoren: [
          ["Mitarbeiter", "Saw", "Oil"],
          ["Mia", "nein", "2x"],
        ],
        Plan: JOBS,
      },
    ],
    [
      "as a speed that the title names",
      { Plan: JOBS, Workers: [["Efficiency"], ["Worker", "Saw", "Oil"], ["Mia", "-", percent(0.5)]] },
    ],
    [
      "as a time that the headers name",
      {
        Plan: JOBS,
        Workers: [
          ["Worker", "Saw (% of time)", "Oil (% of time)"],
          ["Mia", "no", 200],
        ],
      },
    ],
    [
      "on a sheet of her own",
      {
        Mia: [
          ["Job", "Oil", "Saw"],
          ["Sofa", 52, "x"],
          ["Desk", 12, "x"],
          ["Lamp", 36, "x"],
        ],
        Standard: JOBS,
      },
    ],
    ...["no", "Não", "non"].map((word) => [`with ${word}`, csv(withMia((_, oil) => [word, 2 * oil]))]),
  ])("is read %s", async (_, source) => {
    expect(await read(source)).toMatchObject({ regular: REGULAR, workers: [MIA], doubts: [] });
  });

  test.each([
    [
      { Plan: withMia(() => ["x", percent(2)]) },
      /line 5, column 4: these percentages.*--percent time/s,
      { percent: "time" },
    ],
    [csv(withMia(() => ["x", "50%"])), /--percent speed/, { percent: "speed" }],
    [csv([...JOBS, ["Mia", "x", "50 %"]]), /line 5, column 1: .*percentages.*--factor-lines 5/s, { percent: "speed" }],
    [
      {
        Plan: JOBS,
        Workers: [
          ["Worker", "Saw", "Oil"],
          ["Mia", "x", 0.5],
        ],
      },
      /on sheet "Workers", line 2, column 3: these factors/,
      { percent: "speed" },
    ],
    [csv(withMia((_, oil) => [0, 2 * oil])), /zeros in column "Saw".*--zeros cannot/s, { zeros: "cannot" }],
    [
      {
        Plan: JOBS,
        Workers: [
          ["Worker", "Saw", "Oil"],
          ["Mia", 0, 2],
        ],
      },
      /--zeros cannot/,
      { zeros: "cannot" },
    ],
  ])("is asked about, and the flag settles it, case %#", async (source, cause, flag) => {
    await expect(read(source)).rejects.toThrow(cause);
    expect(await read(source, flag)).toMatchObject({ regular: REGULAR, workers: [MIA], doubts: [] });
  });

  test("is read from a sheet beside one that a flag calls regular", async () => {
    const sheets = {
      May: JOBS,
      Mia: [["Job", "Saw", "Oil"], ...JOBS.slice(1).map(([job, , oil]) => [job, "x", 2 * oil])],
    };
    expect(await read(sheets, { regularSheet: "May" })).toMatchObject({ regular: REGULAR, workers: [MIA] });
  });
});

test.each([
  ["a unit on one machine alone", csv(withOil("Oil (min/pc)", (oil) => oil)), /"Saw" have no unit.*--unit min/s],
  ["a last row like factors", csv([...JOBS, ["Mia", 1.5, 1.2]]), /line 5, column 1: .*--factor-lines 5/s],
  [
    "a single zero",
    csv(withMia((saw, oil) => [saw === 30 ? 0 : 2 * saw, 2 * oil])),
    /line 6, column 3: Mia has a zero/,
  ],
  [
    "a fast worker",
    csv(withMia((saw, oil) => [saw / 20, 2 * oil])),
    /column "Saw", Mia is 20 times as fast.*--as-written/s,
  ],
  ["a worker in seconds", csv(withMia((saw, oil) => [2 * saw, 90 * oil])), /takes 90 times as long/],
  ["factors in place of times", csv(withMia(() => [1.5, 1.5])), /looks like a factor/],
  ["one long cell", csv([...changed(2, 2, 660), ["Door", 9, 11]]), /line 3, column 3: the cell "660"/],
  ["a column of zeros", csv(withOil("Oil", () => 0)), /only zeros.*--zeros time/s],
  ...["Oil (pcs/h)", "Oil uds/hora", "Oil [Stück pro Stunde]", "Oil per hour"].map((header) => [
    header,
    csv(withOil(header, (oil) => oil)),
    /rates.*--rates/s,
  ]),
  ["a rate in the format", { Plan: withOil("Oil", (value) => ({ value, numFmt: '0" pcs/h"' })) }, /rates/],
  ["money", { Plan: withOil("Oil", (value) => ({ value, numFmt: "0.00\\ [$€-407]" })) }, /shows "€"/],
  ["setup times", csv(withOil("Changeover (min)", (oil) => oil)), /setup times/],
  ["rows called M1", "job,a,b\nM1,1,2\nM2,3,4", /--rows machines/],
  ["every job twice", csv([...JOBS, ...JOBS.slice(1)]), /every job has several rows.*--job-column Job/s],
  [
    "a misspelt worker",
    csv(withMia((...times) => times)).replace("Lamp,Mia", "Lamp,Mai"),
    /line 6, column 2: .*"Mai".*misspelt/,
  ],
  [
    "formulas that store 0",
    { Plan: withOil("Oil", () => ({ formula: "B2*2", value: 0, formulaResult: 0 })) },
    /formulas without values/,
  ],
  [
    "factors that lack a machine",
    {
      Plan: JOBS,
      Workers: [
        ["Worker", "Saw"],
        ["Mia", 2],
      ],
    },
    /"Oil" is missing on sheet "Workers"/,
  ],
  [
    "a worker's sheet in another unit",
    { Regular: JOBS, Mia: withOil("Oil (s)", (oil) => oil) },
    /on sheet "Mia".*same headers/s,
  ],
  [
    "a cell that lost its format",
    {
      Plan: JOBS.map(([job, saw, oil], line) =>
        line ? [job, { value: saw / 1440, numFmt: "h:mm" }, oil / 1440] : JOBS[0],
      ),
    },
    /lost their time format/,
  ],
])("%s is refused", async (_, source, cause) => {
  await expect(read(source, typeof source === "string" ? {} : { unit: "min" })).rejects.toThrow(cause);
});

test.each([
  ["a large order", [...JOBS, ["Bulk", 900, 700], ["Door", 9, 11]], []],
  ["a slow oven", withOil("Oil", (oil) => 9 * oil), []],
  ["a worker five times as slow", withMia((saw, oil) => [5 * saw, 0.8 * oil]), []],
  ["a quick worker", withMia((saw, oil) => [saw / 4, 2 * oil]), [/4 times as fast/]],
])("%s is read, with any doubt", async (_, rows, doubts) => {
  expect((await read(csv(rows))).doubts).toEqual(doubts.map((doubt) => expect.stringMatching(doubt)));
});

test.each([
  [
    "hours in the format",
    { Plan: withOil("Oil", (oil) => ({ value: oil / 60, numFmt: "0.0\\ \\h" })) },
    { unit: "min" },
  ],
  [
    "seconds in the format",
    { Plan: JOBS.map((row, line) => row.map((value, at) => (line && at ? { value, numFmt: '0" Sek."' } : value))) },
    {},
  ],
  [
    "minutes typed as hours",
    { Plan: withOil("Oil (mm:ss)", (oil) => ({ value: oil / 24, numFmt: "[h]:mm" })) },
    { unit: "min" },
  ],
  ["rates", csv(withOil("Oil (pcs/h)", (oil) => 60 / oil)), { rates: true, unit: "min" }],
  ["machines in rows below a comment", "# by machine\nM1: 14 30 8\nM2: 6 18 26\n", { rows: "machines" }],
  ["numbered rows", "1;14;6\n2;30;18\n3;8;26\n", { rows: "jobs", ignoreColumns: ["1"] }],
  [
    "a column chosen without its unit",
    csv(withOil("Oil (min)", (oil) => oil)),
    { machineColumns: ["Saw", "Oil"], unit: "min" },
  ],
])("%s give the same times", async (_, source, options) => {
  expect((await read(source, options)).regular).toEqual(REGULAR);
});

test("a list of names is not dropped unasked, and hours that may be minutes draw a doubt", async () => {
  const Plan = JOBS.map((row, line) =>
    row.map((value, at) => (line && at ? { value: value / 24, numFmt: "[h]:mm" } : value)),
  );
  const sheets = {
    Plan,
    Workers: [
      ["Name", "Phone"],
      ["Mia", 5551234],
    ],
  };
  await expect(read(sheets)).rejects.toThrow(/seems to list workers.*--ignore-sheets Workers/s);
  expect(await read(sheets, { ignoreSheets: ["Workers"] })).toMatchObject({
    workers: [],
    doubts: [expect.stringContaining("14:00:00 is stored as hours")],
  });
});

test("a fault on another sheet does not matter", async () => {
  const files = unzipSync(await workbook({ Plan: JOBS, Notes: [["Ask", 1]] }));
  const path = "xl/worksheets/sheet2.xml";
  const broken = zipSync({ ...files, [path]: strToU8(strFromU8(files[path]).replace('r="B1"', 'r="ZZZZ9"')) });
  expect(await read(broken)).toMatchObject({ regular: REGULAR, leftOut: ['sheet "Notes" (it cannot be read)'] });
});

test("two orders may have one name, and each worker's rows follow their order", async () => {
  const shop = await read(csv(withMia((_, oil) => ["x", 2 * oil])).replaceAll("Sofa", "Desk"));
  expect(shop).toMatchObject({
    jobNames: ["Desk", "Lamp", "Desk (2)"],
    workers: [MIA],
    doubts: [expect.stringContaining("in row 2 and in row 4")],
  });
});

test("a dash in a regular row skips the machine, and a worker's mark there bars nobody", async () => {
  const shop = await read("job,worker,Saw,Oil\nA,,-,2\nB,,4,0\nC,,1,1\nA,Mia,-,3\nB,Mia,5,-\nC,Mia,2,2");
  expect(shop.regular).toEqual([
    [null, 2],
    [4, 0],
    [1, 1],
  ]);
  expect(shop.workers[0].times).toEqual([
    [0, 3],
    [5, 0],
    [2, 2],
  ]);
});

test("long decimals are rounded, and a flag without effect is named", async () => {
  expect(await read("job,Saw\nA,3.33333333333333", { percent: "time" })).toMatchObject({
    regular: [[3.333333]],
    doubts: [expect.stringContaining("--percent has no effect"), expect.stringContaining("rounded")],
  });
  expect((await read('{"regular":[[1]]}', { ignoreLines: [2] })).warnings).toEqual([
    '--ignore-lines has no effect on the format "json".',
  ]);
});

test("times with a unit are no running number, though they happen to be 1 to 5", async () => {
  const rows = [
    ["Pack (min)", "Job", "Saw (min)"],
    ...[2, 1, 4, 5, 3].map((time, job) => [time, `Shelf ${"ABCDE"[job]}`, 7]),
  ];
  expect(await read(csv(rows))).toMatchObject({ regular: rows.slice(1).map(([time]) => [time, 7]), doubts: [] });
});
