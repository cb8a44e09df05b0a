import { groupBy } from "../../instance-gen/group-by.ts";
import { problemOf } from "../experiment/plan/plan.ts";
import type { Cell, Table } from "../render/document.ts";
import { markNotes, marksOf } from "../statistics/marks-text.ts";
import type { Evidence } from "./evidence.ts";
import { isInTeamTables } from "./teams-section.ts";

/** The runs that have no place in the paper's tables. */
export function otherInstancesTable({ own, results }: Evidence): Table[] {
  const runs = results.runs.filter((run) =>
    run.staffingRule ? !isInTeamTables(own, run) : run.workers === 0 || !own.info(run.instance).inBenchmark,
  );
  if (runs.length === 0) return [];
  const solvers = [...new Set(runs.map(({ solver }) => solver))];
  const rows = [...groupBy(runs, problemOf).values()].map(([run]) => {
    const { instance, workers } = run;
    const { reference } = own.info(instance);
    const samples = solvers.map((solver) => own.of(solver, [instance], run));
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
    return {
      cells: [
        instance,
        [workers, run.staffingRule ?? [], run.nonPermutation ? "passing" : []].flat().join(", "),
        ...makespans,
        ...deviations,
      ],
    };
  });
  const columns = [
    ...["instance", "workers"].map((label) => ({ label, text: true })),
    ...["mean makespan", "Rd"].flatMap((group) => solvers.map((label) => ({ label, group }))),
  ];
  const notes = ["Rd needs a published makespan of the shop without workers.", ...markNotes(rows)];
  return [{ kind: "table", id: "other-instances", title: "Runs outside the paper's tables", columns, rows, notes }];
}
