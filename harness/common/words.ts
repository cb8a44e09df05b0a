/** Never "-0.0". */
export function fixed(value: number, digits: number = 1): string {
  const text = value.toFixed(digits);
  return Number(text) === 0 ? text.replace("-", "") : text;
}

export function signed(value: number, digits: number = 1): string {
  const text = fixed(value, digits);
  return Number(text) > 0 ? `+${text}` : text;
}

/** "12,480 runs", "1 run". */
export function count(number: number, noun?: string): string {
  const digits = String(number).replace(/(?<!\..*)\B(?=(\d{3})+(\.|$))/g, ",");
  return noun === undefined ? digits : `${digits} ${noun}${number === 1 ? "" : "s"}`;
}

export function duration(ms: number): string {
  if (ms < 1000) return `${fixed(ms, ms < 10 ? 1 : 0)} ms`;
  if (ms < 90_000) return `${fixed(ms / 1000, ms < 10_000 ? 1 : 0)} s`;
  return ms < 5_400_000 ? `${fixed(ms / 60_000)} min` : `${fixed(ms / 3_600_000)} h`;
}

export function pValue(p: number): string {
  return p < 0.001 ? "< 0.001" : fixed(p, 3);
}

/** "S, P and PL". */
export function listed(items: string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function team(workers: number): string {
  return ["no worker", "one worker", "two workers"][workers] ?? `${workers} workers`;
}

/** Names and a solver's output may hold control characters, which would steer a terminal or break XML. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, "\ufffd");
}

/** Stands for a letter that a font lacks. */
export function codePointText(letter: string): string {
  return `[U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
}
