import { groupBy } from "../../instance-gen/group-by.ts";
import { deviationsOf } from "../analysis/deviations.ts";
import type { Evidence } from "../analysis/evidence.ts";
import type { Samples } from "../analysis/samples.ts";
import { count, listed } from "../common/words.ts";
import { problemOf } from "../plan/plan.ts";
import type { Cell, Table } from "../render/document.ts";
import { withCaveat } from "../render/document.ts";
import { variantName, wholeCell } from "./names.ts";
import { markNotes, marksOf } from "./paper-tables.ts";

/** The runs that have no place in the paper's tables. */
export function otherInstancesTable({ own, results }: Evidence): Table[] {
  const runs = results.runs.filter(({ instance, workers }) => workers === 0 || !own.info(instance).inBenchmark);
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
      cells: [instance, run.nonPermutation ? `${workers}, passing` : String(workers), ...makespans, ...deviations],
    };
  });
  const columns = [
    ...["instance", "workers"].map((label) => ({ label, text: true })),
    ...["mean makespan", "Rd"].flatMap((group) => solvers.map((label) => ({ label, group }))),
  ];
  const notes = ["Rd needs a published makespan of the shop without workers.", ...markNotes(rows)];
  return [{ kind: "table", id: "other-instances", title: "Runs outside the paper's tables", columns, rows, notes }];
}

const SOURCES = {
  user: "your own file",
  published: "published lists",
  catalogue: "our catalogue",
  folder: "the best schedule in this folder",
};

/** The table that flow shop papers print. */
export function deviationsTable(samples: Samples, solvers: string[], notes: string[] = []): Table {
  const { rows: groups, sources } = deviationsOf(samples, solvers);
  const rows = groups.map(({ variant, carlier, size, instances, cells }) => ({
    cells: [
      variantName(variant),
      carlier ? "Carlier" : (size?.join("×") ?? "overall"),
      wholeCell(instances),
      ...cells.map(({ sample, arpd }) => ({ value: arpd, digits: 3, marks: marksOf(sample) })),
    ],
    summary: !carlier && !size,
  }));
  const columns = [
    ...["problem", "size"].map((label) => ({ label, text: true })),
    { label: "instances" },
    ...solvers.map((label) => ({ label, group: "ARPD" })),
  ];
  const origins = [...sources].map(([source, problems]) => `${SOURCES[source]} for ${count(problems, "problem")}`);
  const title = "Average relative percentage deviation from the best-known makespans";
  const allNotes = [`The best known come from ${listed(origins)}.`, ...markNotes(rows)];
  return withCaveat({ kind: "table", id: "arpd", title, columns, rows, notes: allNotes }, notes);
}
