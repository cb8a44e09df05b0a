/** A solver's setting. A number must lie in `valid`, and irace tunes it within `tuned`. */
export type Parameter = { passingOnly?: boolean; teamsOnly?: boolean; skippingOnly?: boolean } & (
  | { value: boolean }
  | { value: number; valid: [least: number, most: number]; tuned: [least: number, most: number]; whole?: boolean }
);

export type ValuesOf<Table extends Record<string, Parameter>> = {
  [Name in keyof Table]: Table[Name]["value"] extends boolean ? boolean : number;
};

export function defaultsOf<Table extends Record<string, Parameter>>(table: Table): ValuesOf<Table> {
  return Object.fromEntries(Object.entries(table).map(([name, { value }]) => [name, value])) as ValuesOf<Table>;
}
