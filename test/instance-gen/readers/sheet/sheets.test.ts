import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readInstances } from "../../../../harness/library.ts";
import { unwrapped, Workspace } from "../../../support/cli.ts";
import { seeded } from "../../../support/instances.ts";

const user = new Workspace();
const JOBS = ["Desk", "Lamp", "Sofa", "Rack", "Door"];
const MACHINES = ["Saw", "Sand", "Oil"];
const REGULAR = [
  [14, 6, 23],
  [31, 17, 9],
  [8, 26, 12],
  [19, 11, 34],
  [27, 5, 16],
];
const OF_MIA = [
  [20, 9, 30],
  [44, 21, 15],
  [13, 38, 14],
  [25, 18, 51],
  [33, 7, 29],
];
const sum = (values) => values.reduce((total, value) => total + value);
const csv = (rows, separator = ",") => `${rows.map((row) => row.join(separator)).join("\n")}\n`;

/** Without a word that says so, a sum is only asked about, and so are names that come again. */
function answering(text, answers = /without it|names the workers/, options = {}) {
  try {
    return read(text, options);
  } catch (error) {
    const { change } = error.questions?.flatMap((one) => one.answers).find(({ label }) => answers.test(label)) ?? {};
    if (!change) throw error;
    const lists = Object.keys(change).filter((key) => options[key]);
    const grown = Object.fromEntries(lists.map((key) => [key, [...options[key], ...change[key]]]));
    return answering(text, answers, { ...options, ...change, ...grown });
  }
}

function read(text, options = {}) {
  let reading;
  const onRead = (found) => {
    reading = found;
  };
  return { ...readInstances(user.write("shop.csv", text), { ...options, onRead })[0], ...reading };
}

/** Each column is its header, and a function of the job, the times of the row and the worker. */
const job = (header = "job") => [header, (index) => JOBS[index]];
const worker = (header = "worker") => [header, (_index, _times, who) => who];
const machines = MACHINES.map((name, machine) => [name, (_, times) => times[machine]]);
const byJob = (header, values) => [header, (index) => values[index]];
const ofTimes = (header, compute) => [header, (_, times) => compute(times)];
const rowsOf = (columns, team = { "": REGULAR, Mia: OF_MIA }) => [
  columns.map(([header]) => header),
  ...Object.entries(team).flatMap(([who, table]) =>
    table.map((times, index) => columns.map(([, cell]) => cell(index, times, who))),
  ),
];
const alone = (columns) => rowsOf(columns, { "": REGULAR });
const SHOP = { regular: REGULAR, machines: MACHINES, doubts: [] };
const WITH_MIA = { ...SHOP, workers: [{ name: "Mia", times: OF_MIA }] };

const EXTRAS = [
  ofTimes("Total time", sum),
  ofTimes("Razem", sum),
  ofTimes("Średnia", (times) => (sum(times) / 3).toFixed(1)),
  byJob("Nº pedido", [77, 12, 31, 8, 40]),
  byJob("Auftragsnummer", [4711, 4802, 4650, 4990, 4713]),
  byJob("Zlecenie", [9001, 9002, 9003, 9004, 9005]),
  byJob("Customer order number", [7, 2, 30, 8, 4]),
  byJob("Uwagi", ["rush", "", "", "blue", ""]),
];

describe("a sheet's columns", () => {
  test.each(EXTRAS)("%s is left out, and that is said. A name alone only raises a question", (...extra) => {
    const leftOut = [expect.stringContaining(extra[0])];
    expect(answering(csv(rowsOf([job(), worker(), ...machines, extra])))).toMatchObject({ ...WITH_MIA, leftOut });
    const plain = csv(alone([job(), extra, ...machines]));
    if (/pedido|Customer/.test(extra[0])) expect(() => read(plain)).toThrow("is not named like a machine");
    else expect(answering(plain)).toMatchObject({ ...SHOP, leftOut });
  });

  test("may stand in any order, in any language, under any title", () => {
    const names = [
      ["job", "worker"],
      ["Pedido", "Operário"],
      ["Tâche", "Opératrice"],
      ["Artikel", "Name"],
      ["Wyrób", "Pracownik"],
    ];
    const spellings = fc.record({
      names: fc.constantFrom(...names),
      places: fc.array(fc.nat(9), { minLength: 4, maxLength: 4 }),
      extras: fc.shuffledSubarray(EXTRAS.slice(3), { maxLength: 2 }),
      total: fc.constantFrom([], [EXTRAS[0]], [EXTRAS[1], EXTRAS[2]]),
      title: fc.constantFrom([], [["Week", 12]], [["Plan"], [], ["Order", 4711], ["By", "Kim"]]),
      separator: fc.constantFrom(",", ";", "\t"),
    });
    const holds = ({ names, places, extras, total, title, separator }) => {
      const columns = [...machines, ...total];
      for (const [index, column] of [job(names[0]), worker(names[1]), ...extras].entries()) {
        columns.splice(places[index] % (columns.length + 1), 0, column);
      }
      expect(answering(csv([...title, ...rowsOf(columns)], separator))).toMatchObject(WITH_MIA);
    };
    fc.assert(fc.property(spellings, holds), seeded(400));
  });

  test.each([
    ["numbered jobs", alone([byJob("Job", [1, 2, 3, 4, 5]), ...machines])],
    ["numbered jobs under an unknown word", alone([byJob("Lp", [1, 2, 3, 4, 5]), ...machines])],
    ["an index without a name", alone([byJob("", [0, 1, 2, 3, 4]), ...machines])],
    ["no job column", alone(machines)],
    [
      "machines in rows",
      [["Machine", ...JOBS], ...MACHINES.map((name, machine) => [name, ...REGULAR.map((row) => row[machine])])],
    ],
  ])("are read with %s", (_, rows) => {
    for (const separator of [",", ";"])
      expect(read(csv(rows, separator))).toMatchObject({ regular: REGULAR, machines: MACHINES });
  });

  test("may be set apart by spaces", () => {
    expect(read(csv(alone([byJob("Job", [1, 2, 3, 4, 5]), ...machines]), "   "))).toMatchObject(SHOP);
  });

  test.each(["Quantity", "Stückzahl", "Qté", "Nº de piezas"])(
    "%s multiplies a job's times, also where only its first row has it",
    (header) => {
      const amounts = [3, 1, 10, 2, 4];
      const quantity = [header, (index, _, who) => (who ? "" : amounts[index])];
      const times = (table) => table.map((row, index) => row.map((time) => time * amounts[index]));
      const shop = read(csv(rowsOf([job(), worker(), quantity, ...machines])));
      expect(shop).toMatchObject({ regular: times(REGULAR), workers: [{ times: times(OF_MIA) }] });
    },
  );

  test.each([
    ["Oven", [45, 45, 45, 45, 45], /same numbers in the workers' rows/],
    ["Ilość", [3, 1, 10, 2, 4], /--quantity-column Ilość/],
    ["Pilne", [0, 1, 0, 0, 1], /only 0 and 1/],
    ["Cure", [900, 700, 800, 700, 950], /far off/],
  ])("%s raises a question, and stays a machine if the user says so", (header, values, finding) => {
    const text = csv(rowsOf([job(), worker(), ...machines, byJob(header, values)]));
    expect(() => read(text)).toThrow(finding);
    expect(read(text, { keepColumns: [header] })).toMatchObject({ machines: [...MACHINES, header], doubts: [] });
  });

  test("that repeat the longest one stay machines", () => {
    const coats = ["Prime", "Paint"].map((name) => byJob(name, [70, 95, 62, 88, 79]));
    expect(read(csv(alone([job(), ...machines, ...coats]))).machines).toHaveLength(5);
  });

  test("that only sound like something else stay machines", () => {
    const names = ["Order picking", "Press (H)", "Weight"];
    const shop = read(csv(rowsOf([job(), worker(), ...machines.map(([, cell], index) => [names[index], cell])])));
    expect(shop).toMatchObject({ ...WITH_MIA, machines: names });
  });
});

describe("a sheet's rows", () => {
  const totals = (table) => MACHINES.map((_, machine) => sum(table.map((row) => row[machine])));
  const [header, ...body] = rowsOf([job(), worker(), ...machines]);
  const [regular, ofMia] = [body.slice(0, 5), body.slice(5)];

  test.each([
    ["a sum", [...regular, ["Yhteensä", "", ...totals(REGULAR)], ...ofMia]],
    ["a sum on top", [["All", "", ...totals(REGULAR)], ...body]],
    ["nameless sums", [...regular, ["", "", ...totals(REGULAR)], ...ofMia, ["", "", ...totals(OF_MIA)]]],
    ["a sum of everything", [...body, ["Grand Total", "", ...totals([...REGULAR, ...OF_MIA])]]],
    [
      "a sum and a mean",
      [...body, ["Summe", "Mia", ...totals(OF_MIA)], ["Ø", "Mia", ...totals(OF_MIA).map((total) => total / 5)]],
    ],
    ["a maximum and a minimum", [...regular, ["Max", "", 31, 26, 34], ["Min", "", 8, 5, 9], ...ofMia]],
    ["a remark", [...body, ["Checked on Monday"]]],
  ])("leave out %s", (_, rows) => {
    const shop = answering(csv([header, ...rows]));
    expect(shop).toMatchObject(WITH_MIA);
    expect(shop.leftOut).toHaveLength(rows.length - 10);
  });

  test("may name a job only once, and repeat the header", () => {
    const rows = regular.flatMap((row, index) => [row, ["", ...ofMia[index].slice(1)]]);
    expect(read(csv([header, ...rows.slice(0, 4), header, ...rows.slice(4)]))).toMatchObject({
      ...WITH_MIA,
      jobNames: JOBS,
    });
  });

  test("ask of a job that may by chance be two others together", () => {
    const text = "job,Saw,Oil\nA,10,20\nB,15,30\nC,25,50\n";
    expect(() => read(text)).toThrow(/"C" may be the sum.*--keep-lines 4/s);
    expect(read(text, { keepLines: [4] }).regular).toHaveLength(3);
  });

  const operations = (cell) =>
    body.flatMap(([name, who, ...times]) => times.map((time, machine) => cell(name, who, machine, time)));

  test.each([
    [["job", "machine", "worker", "time"], (name, who, machine, time) => [name, MACHINES[machine], who, time]],
    [
      ["Dauer", "Werker", "Maschine", "Teil"],
      (name, who, machine, time) => [time, who || "Standard", MACHINES[machine], name],
    ],
    [
      ["Job", "Station", "Operator", "Minutes"],
      (name, who, machine, time) => [machine ? "" : name, MACHINES[machine], who, time],
    ],
    [["Wyrób", "Maszyna", "Kto", "Czas"], (name, who, machine, time) => [name, MACHINES[machine], who, time]],
  ])("may be operations, under %j", (labels, cell) => {
    expect(
      answering(csv([labels, ...operations(cell)]), /"Maszyna" names the machines|it names the workers/),
    ).toMatchObject({
      ...WITH_MIA,
      doubts: expect.any(Array),
      jobNames: JOBS,
    });
  });

  test("may be operations in any order, if their steps are numbered", () => {
    const rows = operations((name, who, machine, time) => [name, who, 10 * machine, MACHINES[machine], time]);
    rows.sort((a, b) => a[3].localeCompare(b[3]));
    expect(read(csv([["job", "worker", "step", "machine", "time"], ...rows]))).toMatchObject(WITH_MIA);
  });
});

test.each([
  ["job,Saw,Oil\nA,0:12:30,1:00:00", [12.5, 60], "min"],
  ["job,Saw,Oil\nA,0:12:20,0:00:07", [740, 7], "s"],
  ["job;Saw;Oil\nA;12 min;1,5 h", [12, 90], "min"],
  ["job,Saw,Oil\nA,1h 30min,45 min", [90, 45], "min"],
  ["job,Saw (s),Oil [min]\nA,90,2", [90, 120], "s"],
  ["job,Saw (h),Oil (h)\nA,1.5,2", [1.5, 2], "h"],
  ["job,Saw (h),Oil (min)\nA,1:30,2:30", [90, 2.5], "min"],
  ["job,Saw,Oil\n,min,h\nA,5,2", [5, 120], "min"],
])("the durations of %j come out in one unit", (text, times, unit) => {
  expect(read(text)).toMatchObject({ regular: [times], unit });
});

describe("an ambiguous sheet is refused, and the advice settles it", () => {
  const withColumn = (column) => csv(alone([job(), ...machines, column]));

  test.each([
    [withColumn(byJob("Total", [50, 60, 50, 70, 50])), /"Total" looks like a sum.*(--ignore-columns Total)/s],
    [withColumn(byJob("Days until due", [5, 6, 5, 7, 2])), /(--ignore-columns "Days until due")/],
    [withColumn(byJob("Start", ["6:30", "7:00", "7:45", "9:00", "9:10"])), /clock times.*(--ignore-columns Start)/s],
    [csv(alone([byJob("Zlec", [3, 1, 5, 2, 4]), ...machines])), /running number.*(--job-column Zlec)/s],
    [
      csv(alone([job(), byJob("Operator", ["Al", "Bo", "Al", "Al", "Bo"]), ...machines])),
      /(--ignore-columns Operator)/,
    ],
    [`${csv(alone([job(), ...machines]))}Load,80%,70%,90%\n`, /has percentages.*(--ignore-lines 7)\n/s],
    [withColumn(byJob("Weight (kg)", [50, 60, 50, 70, 50])), /(--ignore-columns "Weight \(kg\)")/],
    [withColumn(byJob("Bore/€", ["5-7", "3x", "4 m²", "2x", "9x"])), /hardly any times.*(--ignore-columns @5)/s],
    [csv(alone([byJob("Zlecenie", [4711, 4802, 4650, 4990, 4713]), ...machines])), /far off.*(--job-column Zlecenie)/s],
    [`${csv(alone([job(), ...machines]))}Total,1,2,3\n`, /line 7.*(--ignore-lines 7)/s],
  ])("case %#", async (text, cause) => {
    user.write("unclear.csv", text);
    const { status, stderr } = await user.fsisp("solve unclear.csv --json");
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
    const [, flag, value] = /(\S+) "?([^"]*)/.exec(cause.exec(stderr)[1]);
    await user.succeed("generate --instances unclear.csv --out read", flag, value);
    expect(JSON.parse(user.read("read/unclear.json")).regular).toEqual(REGULAR);
  });

  test.each([
    ["job,Saw (s),Oil (min),Dry\nA,1,2,3", /line 1, column 4: .*no unit, unlike/],
    ["job,Saw,Oil,Saw (Mia),Oil (Mia)\nA,4,9,6,17", /rows of their own/],
    ["job,Saw (days),Oil (h)\nA,1,2", /days are mixed/],
    ["Saw,Oil\n2,2\n5,6\n7,9", /line 2.*--format sheet/s],
    ["job,machine,time\nA,Saw,1\nA,Oil,2\nB,Oil,3\nB,Saw,4", /line 5.*another order/s],
    ["job,machine,time\nA,Saw,1\nA,Oil,2\nB,Saw,3", /no row for "Oil"/],
    ["job,machine,setup,time\nA,Saw,1,4\nA,Oil,2,5", /--time-column/],
    ["job,worker,qty,Saw\nA,,2,1\nA,Mia,3,2", /the quantity is 3 here, but 2 in row 2/],
    ["job,Saw,Oil\nA,1,2\nB,3,two\nC,5,6", /line 3, column 3: expected a time/],
    ["job,Saw,Oil,Total\nA,1,2,3\nB,3,1O,13\nC,5,6,11", /line 3, column 3: expected a time/],
    ["job,Saw,Oil\nA,1,2\nB,3,1O\nC,5,6\nTotal,9,18", /line 3, column 3: expected a time/],
    ["job;Saw;Oil;Total\nA;1,5;2.0;3,5\nB;3;4;7\nC;5;6;11", /line 2, column 3: .*decimal mark/s],
    ["job,Saw,Total\nA,1,3\nTotal,4,9", /looks like a sum/],
    ["job,Total\nA,1\nB,4", /looks like a sum/],
    ["job,Saw,Oil\nTotal,4,9", /looks like a sum/],
  ])("%j", (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });

  test("flags choose every column", () => {
    const columns = [
      byJob("a", [5, 9, 2, 7, 4]),
      ["b", (_index, _times, who) => (who ? 7 : "")],
      ...machines.toReversed(),
      byJob("c", [1, 1, 1, 1, 1]),
    ];
    const shop = read(csv(rowsOf(columns)), {
      jobColumn: "a",
      workerColumn: "2",
      quantityColumn: "c",
      machineColumns: MACHINES,
    });
    expect(shop).toMatchObject({ ...SHOP, workers: [{ name: "7", times: OF_MIA }] });
  });
});

test("every answer lists the machines and what was left out", async () => {
  user.write("plan.csv", csv(alone([job(), ...machines, EXTRAS[0]])));
  const facts = /Machines, in order: Saw, Sand, Oil.*Left out: column "Total time"/;
  expect(unwrapped((await user.succeed("solve plan.csv")).stdout)).toMatch(facts);
  expect((await user.json("solve plan.csv")).read).toMatchObject({ machines: MACHINES, leftOut: [expect.any(String)] });
  expect((await user.succeed("run --instances plan.csv --workers 0 --solvers neh --out out")).stderr).toMatch(facts);
});
