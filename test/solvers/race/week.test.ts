import { expect, test } from "vitest";
import { checkWeek } from "../../../harness/week-checker.ts";
import { range } from "../../../instance-gen/instance.ts";
import { hasPlan, randomWeek, search } from "../../support/weeks.ts";

const product = (lists) =>
  lists.reduce((all, list) => all.flatMap((start) => list.map((item) => [...start, item])), [[]]);
const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

/** Every way to place the people, by the words of the rule: the fewest reserves, and then the most others. */
function staffingsOf({ instance, week: { people, stations } }) {
  const possible = product(people.map(() => range(stations.length + 1)))
    .map((places) => stations.map((_, station) => range(people.length).filter((person) => places[person] === station)))
    .filter((staffing) =>
      staffing.every((staff, station) => {
        const { places, hasOperator } = stations[station];
        return (
          staff.length <= places &&
          (hasOperator || staff.length > 0) &&
          staff.every((person) => instance.workers[person].times[0][station] !== null)
        );
      }),
    );
  const rankOf = (staffing) => staffing.flat().reduce((sum, person) => sum + (people[person].isReserve ? 100 : -1), 0);
  const best = Math.min(...possible.map(rankOf));
  return {
    allowed: possible.filter((one) => rankOf(one) === best),
    others: possible.filter((one) => rankOf(one) > best),
  };
}

function ranked(problem, plan) {
  const { valid, lateness, makespan, operations } = checkWeek(problem, plan);
  const workOf = (person) =>
    operations.reduce(
      (sum, { job, machine, worker }) =>
        sum + (worker === person ? problem.instance.workers[person].times[job][machine] : 0),
      0,
    );
  return valid
    ? [lateness, makespan, -Math.min(1e9, ...plan.staffing.flat().map(workOf))].map((value) => Math.round(1e6 * value))
    : undefined;
}

test.each(range(40))("tiny week %i has the optimum of an exhaustive search, with a proof", async (seed) => {
  const problem = randomWeek(seed, {
    jobs: 3,
    stations: 2 + (seed % 2),
    people: 1 + (seed % 4),
    tray: seed % 3 === 0 ? 25 : 0,
    tightness: 0.5,
    operators: 0.5,
  });
  const { allowed, others } = staffingsOf(problem);
  expect(hasPlan(problem)).toBe(allowed.length > 0);
  if (allowed.length === 0) return;
  const plansWith = (staffing) =>
    product(staffing.map((staff) => (staff.length > 1 ? product(range(3).map(() => staff)) : [null]))).flatMap(
      (assignments) => permutations(range(3)).map((sequence) => ({ staffing, sequence, assignments })),
    );
  const [best] = allowed
    .flatMap(plansWith)
    .map((plan) => ranked(problem, plan))
    .filter(Boolean)
    .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  const { staffing, sequence, assignments, isProved } = await search(problem, { work: 20_000 });
  expect([isProved, ranked(problem, { staffing, sequence, assignments })]).toEqual([true, best]);
  // The checker judges the numbers of people by another argument than the solver.
  const isTaken = (one) =>
    plansWith(one)
      .slice(0, 6)
      .some((plan) => checkWeek(problem, plan).valid);
  expect([allowed.every(isTaken), others.some(isTaken)]).toEqual([true, false]);
});

const larger = range(12)
  .map((seed) => randomWeek(seed, { jobs: 15, stations: 5, people: 4 + seed, tray: 10 * (seed % 3) }))
  .filter(hasPlan);

test("on larger weeks the checker agrees with the search, work budgets repeat, and nothing is called proved", async () => {
  expect(larger.length).toBeGreaterThan(6);
  for (const problem of larger) {
    const { lateness, makespan, ...found } = await search(problem, { work: 1000 });
    expect(checkWeek(problem, { ...found, lateness: lateness / 1000, makespan: makespan / 1000 })).toMatchObject({
      valid: true,
    });
    expect(await search(problem, { work: 1000 })).toEqual({ ...found, lateness, makespan, isProved: false });
  }
});

test("a search never ends worse than its opening alone, whatever its budget", async () => {
  for (const problem of larger) {
    const trial = await search(problem, { work: 1e6 }, { isTrial: true, openingWork: 300 });
    const whole = await search(problem, { work: 320 }, { openingWork: 300 });
    expect(whole.lateness - trial.lateness || whole.makespan - trial.makespan).toBeLessThanOrEqual(0);
  }
});

test("with hardly any budget there is still a valid plan", async () => {
  const { staffing, sequence, assignments } = await search(larger[0], { work: 0.001 });
  expect(checkWeek(larger[0], { staffing, sequence, assignments }).valid).toBe(true);
});
