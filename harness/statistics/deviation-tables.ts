// The tables that flow shop papers print: deviations from the best-known makespans.

import type { Table } from "../render/document.ts";
import { withCaveat } from "../render/document.ts";
import { deviationsOf } from "./deviations.ts";
import { referenceName, sourcesNote } from "./lists-text.ts";
import { markNotes, marksOf } from "./marks-text.ts";
import { sizeName, variantName, wholeCell } from "./names-text.ts";
import type { Samples } from "./samples.ts";
import type { Scope } from "./scope.ts";
import { scopeText } from "./scope-text.ts";

export function deviationsTable(samples: Samples, scope: Scope, caveats: string[] = []): Table {
  const rows = deviationsOf(samples, scope).map(({ place, instances, cells }) => ({
    cells: [
      variantName(place),
      sizeName(place) ?? "overall",
      wholeCell(instances),
      ...cells.map(({ sample, arpd }) => ({ value: arpd, digits: 3, marks: marksOf(sample) })),
      ...(["best", "sd"] as const).flatMap((name) => cells.map((cell) => ({ value: cell[name], digits: 3 }))),
    ],
    summary: !sizeName(place),
  }));
  const columns = [
    ...["problem", "size"].map((label) => ({ label, text: true })),
    { label: "instances" },
    ...scope.solvers.map((label) => ({ label, group: "ARPD" })),
    ...["best", "SD"].flatMap((group) => scope.solvers.map((label) => ({ label, group, csvOnly: true }))),
  ];
  const title = `Average relative percentage deviation from ${referenceName(samples, scope.problems)}`;
  const notes = [sourcesNote(samples, scope), ...markNotes(rows)];
  return withCaveat(
    { kind: "table", id: "arpd", title, scope: scopeText(samples, scope), columns, rows, notes },
    caveats,
  );
}
