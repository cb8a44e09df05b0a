// Finds the rows and columns that the user spoke of in a mended file, where they may have moved.
import { groupBy } from "../../../../instance-gen/group-by.ts";
import { placesNamed } from "../../../../instance-gen/readers/choice.ts";
import type { Field } from "../../../../instance-gen/readers/fields.ts";
import type { Grid } from "../../../../instance-gen/readers/sheet/grid/grid.ts";
import { isValue } from "../../../../instance-gen/readers/sheet/propose/contents.ts";
import { COLUMN_LISTS, LINE_LISTS, ONE_COLUMN, type Settings } from "../settings.ts";

/** What each line or column is known by: its first two words, or without any its first number. */
function labelsOf({ rows }: Grid, by: "line" | "column"): Map<number, string> {
  const labelOf = (cells: Field[]): string => {
    const words = cells.filter((cell) => !isValue(cell)).slice(0, 2);
    return (words.length > 0 ? words : cells.slice(0, 1)).map(({ text }) => text).join("\n");
  };
  const groups = groupBy(
    rows.flat().filter(({ text }) => text),
    (cell) => cell[by],
  );
  return new Map([...groups].map(([number, cells]) => [number, labelOf(cells)]));
}

/** Gives the new number of a line or a column, unless it is gone or has a twin. */
function follower(before: Grid, after: Grid, by: "line" | "column"): (number: number) => number[] {
  const [old, now] = [labelsOf(before, by), labelsOf(after, by)];
  const isUnmoved = old.size === now.size && [...old].every(([number, label]) => now.get(number) === label);
  return (number) => {
    if (isUnmoved || number === 0) return [number];
    const [twins, found] = [old, now].map((labels) =>
      [...labels.keys()].filter((other) => labels.get(other) === old.get(number)),
    );
    return twins.length === 1 && found.length === 1 ? found : [];
  };
}

/** Nothing, if it is another table under the same name. What was accepted as written, or who is planned, is asked again. */
export function carriedOver({ asWritten, useWorkers, ...settings }: Settings, before: Grid, after: Grid): Settings {
  const wordsOf = ({ rows }: Grid): string[] =>
    rows
      .slice(0, 10)
      .flat()
      .flatMap((cell) => (cell.text && !isValue(cell) ? cell.text : []));
  const [old, words] = [wordsOf(before), wordsOf(after)];
  if (2 * old.filter((word) => words.includes(word)).length < old.length) return {};
  const [lineNow, columnNow] = [follower(before, after, "line"), follower(before, after, "column")];
  const names = [...words, ...after.rows.map(([{ text }]) => text)];
  const follow = (choice: string, numberNow: typeof lineNow): string[] => {
    if (/^@?\d+$/.test(choice)) return numberNow(Number(choice.replace("@", ""))).map((number) => `@${number}`);
    return placesNamed(names, choice).length > 0 ? [choice] : [];
  };
  const some = <Item>(items: Item[] | undefined): Item[] | undefined => (items?.length ? items : undefined);
  const next: Settings = settings;
  for (const key of ONE_COLUMN) next[key] &&= follow(next[key], settings.rows === "machines" ? lineNow : columnNow)[0];
  for (const key of COLUMN_LISTS) next[key] = some(next[key]?.flatMap((choice) => follow(choice, columnNow)));
  for (const key of LINE_LISTS)
    next[key] = some(next[key]?.flatMap(key === "factorLines" && settings.rows === "machines" ? columnNow : lineNow));
  return next;
}
