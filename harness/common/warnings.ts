// The library has no terminal of its own, so it warns through Node, which prints to standard error.

const given = new Set<string>();

/** A program may make the same call in a loop. */
export function warnOnce(message: string): void {
  if (given.has(message)) return;
  given.add(message);
  process.emitWarning(message, "FsispWarning");
}

/** No error, so that a program may pass an object of its own that holds more. */
export function warnOfUnknownOptions(functionName: string, options: object, known: readonly string[]): void {
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || known.includes(key)) continue;
    warnOnce(`${functionName}() ignores the option "${key}". Its options are ${known.join(", ")}.`);
  }
}
