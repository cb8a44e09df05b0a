// The page's worker, without a browser.
import fc from "fast-check";
import { expect, test } from "vitest";
import { present, reopen, workbook } from "../../../../harness/planner/page/worker/present.ts";
import { read } from "../../../../harness/planner/page/worker/read.ts";
import { search } from "../../../../harness/planner/page/worker/search.ts";
import { templateSheets } from "../../../../harness/planner/template.ts";
import { toWorkbook } from "../../../../harness/render/workbook.ts";
import { InputError } from "../../../../instance-gen/input-error.ts";
import { weekWorkbook } from "../../../support/week-workbook.ts";

const shopIn = async (bytes, name = "shop.xlsx") => {
  const { shop, questions } = await read({ name, bytes, settings: {} });
  expect(questions).toEqual([]);
  return shop;
};
const rarely = (...values) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 6 }, { arbitrary: fc.constantFrom(...values), weight: 1 });
const forEach = (names, facts) =>
  fc.record(Object.fromEntries(names.map((name) => [name, fc.record(facts)])), { noNullPrototype: true });
const OWN_TIMES =
  "job,worker,Saw (h),Drill (h)\n007,,1.25,2\nB,,3,-\nC,,0,1\n007,Ana,1.5,x\nB,Ana,3.125,x\nC,Ana,0,x\n007,Ben,2,2.5\nB,Ben,4,-\nC,Ben,0,1\n";

test.each([
  ["the template", async () => shopIn(await toWorkbook(templateSheets()))],
  ["a week", async () => shopIn(await weekWorkbook())],
  ["a sheet with times for each job", () => shopIn(new TextEncoder().encode(OWN_TIMES), "shop.csv")],
])("on %s, any choices give a plan that its workbook brings back, or a cause", async (_, opened) => {
  const shop = await opened();
  const { machines, instance } = shop;
  const choices = fc.record({
    people: forEach(
      instance.workers.map(({ name }) => name),
      {
        isAway: rarely(true),
        isReserve: rarely(true),
        staysAt: fc.constantFrom(undefined, ...machines),
        hours: rarely({ text: "9-11" }),
        stoodAt: fc.constantFrom(...machines),
      },
    ),
    stations: forEach(machines, {
      places: rarely(1, 3),
      hasOperator: fc.constantFrom(true, true, true, true, true, true, false),
    }),
    orders: forEach(instance.jobNames, { isRush: rarely(true, undefined), doneUpTo: rarely(...machines) }),
    settings: fc.record({
      start: fc.constant({ text: "2027-01-04 08:00" }),
      hours: fc.constant({ text: "8-4" }),
      tray: rarely(7),
      mayPass: fc.boolean(),
      keepsPlaces: rarely(true),
      extraPeople: rarely([machines[0]]),
    }),
  });
  const plain = ({ people, settings: { mayPass } }) => ({
    people: Object.fromEntries(
      Object.entries(people).map(([name, { staysAt, isAway }]) => [name, { staysAt, isAway }]),
    ),
    stations: Object.fromEntries(machines.map((name) => [name, { hasOperator: true }])),
    settings: { mayPass },
  });
  let plans = 0;
  for (const [index, drawn] of fc.sample(choices, { seed: 2015, numRuns: 60 }).entries()) {
    const own = { shop, choices: index % 3 === 0 ? plain(drawn) : drawn, budget: { work: 300 } };
    const advice = await search(own, () => {}).catch((error) =>
      error instanceof InputError ? undefined : Promise.reject(error),
    );
    if (!advice) continue;
    plans++;
    const back = { shop: await shopIn(await workbook({ own, advice })), choices: {} };
    const [before, after] = [present({ own, advice }), present({ own: back, advice: reopen(back) })];
    expect([after.late, after.places, after.times[0], after.shown.cards]).toEqual([
      before.late,
      before.places,
      before.times[0],
      before.shown.cards,
    ]);
  }
  expect(plans).toBeGreaterThan(12);
});
