import type { OneOrderSchedule, PassingSchedule } from "../model/stated.ts";

export type Term = [coefficient: number, variable: string];

/** An integer program with the way back from its solutions to schedules. */
export interface Formulation {
  model: LinearModel;
  decode(value: (variable: string) => number): OneOrderSchedule | PassingSchedule;
}

/** Readers of the LP format limit the length of a line. */
const TERMS_PER_LINE = 8;

/** Names a variable with indices that count from 1, as in the paper. */
export function variable(letter: string, ...indices: number[]): string {
  return [letter, ...indices.map((index) => index + 1)].join("_");
}

export function sumOf(variables: string[]): Term[] {
  return variables.map((name) => [1, name]);
}

export function sumMinus(variables: string[], subtracted: string): Term[] {
  return [...sumOf(variables), [-1, subtracted]];
}

export function scaled(factor: number, terms: Term[]): Term[] {
  return terms.map(([coefficient, name]) => [factor * coefficient, name]);
}

function wrapped(words: string[]): string {
  return words.map((word, index) => (index > 0 && index % TERMS_PER_LINE === 0 ? `\n   ${word}` : word)).join(" ");
}

function expression(terms: Term[]): string {
  // The format allows a variable only once in a row.
  const merged = new Map<string, number>();
  for (const [coefficient, name] of terms) merged.set(name, (merged.get(name) ?? 0) + coefficient);
  const words = [...merged]
    .filter(([, coefficient]) => coefficient !== 0)
    .map(([name, coefficient]) => `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${name}`);
  return words.length > 0 ? wrapped(words) : `0 ${terms[0][1]}`;
}

/** A minimisation over non-negative variables, written in CPLEX's LP format. */
export class LinearModel {
  private readonly rows: string[] = [];

  constructor(
    private readonly objective: Term[],
    private readonly binaries: string[],
  ) {}

  get isLinear(): boolean {
    return this.binaries.length === 0;
  }

  require(terms: Term[], sense: ">=" | "<=" | "=", constant: number): void {
    this.rows.push(` r${this.rows.length + 1}: ${expression(terms)} ${sense} ${constant}`);
  }

  toLp(): string {
    const objective = ` makespan: ${expression(this.objective)}`;
    const binaries = ` ${wrapped(this.binaries)}`;
    return ["Minimize", objective, "Subject To", ...this.rows, "Binaries", binaries, "End", ""].join("\n");
  }
}
