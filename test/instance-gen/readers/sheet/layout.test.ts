// What a declared sheet says does not hang on its names, or on which way it runs.
import fc from "fast-check";
import { expect, test } from "vitest";
import { WORDS } from "../../../../instance-gen/readers/sheet/propose/words.ts";
import { seeded } from "../../../support/instances.ts";
import { csv, read } from "../../../support/sheets.ts";

const KNOWN = [
  ...new Set(Object.values(WORDS).join(" ").replaceAll("*", "").split(" ")),
  ...["Fit spacers", "Performance test", "Data entry", "Full time", "Hours", "Cure 24 hours", "M1", "M2", "M3", "J1"],
];
const [JOBS, MACHINES, WORKERS] = [5, 3, 2];
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const names = (count) => fc.uniqueArray(fc.constantFrom(...KNOWN), { minLength: count, maxLength: count });
// Without the bias to equal times, among which one row is often the mean or the least of others.
const numbers = fc.noBias(
  fc.record({
    quantities: list(fc.integer({ min: 1, max: 9 }), JOBS),
    times: list(list(fc.integer({ min: 11, max: 59 }), MACHINES), JOBS),
    factors: list(list(fc.constantFrom(1.25, 1.5, 2, 3), MACHINES), WORKERS),
  }),
);
const shops = fc.record(
  { numbers, jobs: names(JOBS), machines: names(MACHINES), workers: names(WORKERS) },
  { noNullPrototype: true },
);
const turned = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));

function expected({ numbers: { quantities, times, factors }, jobs, workers }) {
  const scaled = (own) => times.map((row, job) => row.map((time, at) => time * quantities[job] * (own?.[at] ?? 1)));
  return {
    regular: scaled(),
    jobNames: jobs,
    workers: workers.map((name, at) => ({ name, times: scaled(factors[at]) })),
  };
}

/** As the template is laid out. */
function twoSheets({ numbers: { quantities, times, factors }, jobs, machines, workers }) {
  return {
    Jobs: [
      ["Job", "Quantity", ...machines.map((name) => `${name} (min)`)],
      ...jobs.map((name, job) => [name, quantities[job], ...times[job]]),
    ],
    Workers: [["Worker", ...machines], ...workers.map((name, at) => [name, ...factors[at]])],
  };
}

function oneSheet({ numbers: { quantities, times, factors }, jobs, machines, workers }) {
  const rowsOf = (who, own) =>
    jobs.map((name, job) => [
      name,
      who,
      who ? "" : quantities[job],
      ...times[job].map((time, at) => time * (own?.[at] ?? 1)),
    ]);
  const header = ["Job", "Worker", "Quantity", ...machines.map((name) => `${name} (min)`)];
  return [header, ...rowsOf(""), ...workers.flatMap((name, at) => rowsOf(name, factors[at]))];
}

async function requireSame(shop) {
  expect(await read(twoSheets(shop))).toMatchObject(expected(shop));
  expect(await read(csv(oneSheet(shop)))).toMatchObject(expected(shop));
}

test("stations, jobs and workers may have any names", () =>
  fc.assert(fc.asyncProperty(shops, requireSame), seeded(150)));

test("each word that is known may name a station, a job and a worker at once", async () => {
  const draws = fc.sample(numbers, seeded(KNOWN.length));
  for (const [index, word] of KNOWN.entries()) {
    const among = (others) => others.toSpliced(index % (others.length + 1), 0, word);
    const [jobs, machines, workers] = [["Desk", "Lamp", "Sofa", "Rack"], ["Saw", "Oil"], ["Mia"]].map(among);
    await requireSame({ numbers: draws[index], jobs, machines, workers });
  }
});

test("a turned sheet gives the same shop", () => {
  const holds = async (shop) => {
    const { Jobs, Workers } = twoSheets(shop);
    for (const source of [
      { Jobs: turned(Jobs), Workers },
      { Jobs: [["Week 12"], [], ...turned(Jobs)], Workers: turned(Workers) },
      csv(turned(oneSheet(shop))),
    ])
      expect(await read(source, { rows: "machines" })).toMatchObject(expected(shop));
  };
  return fc.assert(fc.asyncProperty(shops, holds), seeded(80));
});
