import { type Evidence, PAPER_STRATEGIES } from "../analysis/evidence.ts";
import { GROUPS, groupName, ROWS, TEAMS } from "../analysis/rows.ts";
import { groupBy } from "../common/group-by.ts";
import { problemOf } from "../plan/plan.ts";
import type { Cell, Table } from "../render/document.ts";
import { markNotes, marksOf } from "./paper-tables.ts";

/** The runs that have no place in the paper's tables. */
export function otherInstancesTable({ own, results }: Evidence): Table[] {
  const runs = results.runs.filter(({ instance, workers }) => workers === 0 || !own.info(instance).inBenchmark);
  if (runs.length === 0) return [];
  const solvers = [...new Set(runs.map(({ solver }) => solver))];
  const rows = [...groupBy(runs, problemOf).values()].map(([{ instance, workers }]) => {
    const { reference } = own.info(instance);
    const samples = solvers.map((solver) => own.of(solver, [instance], workers));
    const makespans = samples.map(
      (sample): Cell => ({ value: sample.mean(({ makespan }) => makespan), digits: 2, marks: marksOf(sample) }),
    );
    const deviations = samples.map(
      (sample): Cell => ({
        value: reference === null ? null : sample.mean(own.rd),
        digits: 2,
        marks: marksOf(sample),
      }),
    );
    return { cells: [instance, String(workers), ...makespans, ...deviations] };
  });
  const columns = [
    ...["instance", "workers"].map((label) => ({ label, text: true })),
    ...["mean makespan", "Rd"].flatMap((group) => solvers.map((label) => ({ label, group }))),
  ];
  const notes = ["Rd needs a published makespan of the shop without workers.", ...markNotes(rows)];
  return [{ kind: "table", id: "other-instances", title: "Runs outside the paper's tables", columns, rows, notes }];
}

/** This run against the stored runs with the paper's literal budgets, wherever both are complete. */
export function budgetsTable({ own, paperBudgets }: Evidence): Table[] {
  if (!paperBudgets) return [];
  const literal = paperBudgets.samples;
  const rows = GROUPS.flatMap((group) =>
    TEAMS.flatMap((workers) =>
      PAPER_STRATEGIES.flatMap((solver) => {
        if (![own, literal].every((samples) => samples.ofRow(solver, group, workers).whole)) return [];
        const means = (row: typeof group): number[] =>
          [own, literal].map((samples) => samples.ofRow(solver, row, workers).mean(samples.rd) as number);
        const inGroup = ROWS.filter((row) => groupName(row) === groupName(group));
        const largest = Math.max(...inGroup.map(means).map(([here, there]) => Math.abs(here - there)));
        const [here, there] = means(group);
        return {
          cells: [
            groupName(group),
            String(workers),
            solver,
            ...[here, there, here - there, largest].map((value) => ({ value, digits: 2 })),
          ],
        };
      }),
    ),
  );
  if (rows.length === 0) return [];
  const columns = [
    ...["instances", "workers", "strategy"].map((label) => ({ label, text: true })),
    ...["this run", "paper's budgets", "difference", "largest in a row"].map((label) => ({ label })),
  ];
  const notes = [
    "The stored runs at full length cover only these rows. For the others, the effect of shorter budgets is not measured.",
  ];
  return [
    {
      kind: "table",
      id: "budgets",
      title: "Mean Rd in this run and with the paper's literal budgets",
      columns,
      rows,
      notes,
    },
  ];
}
