/** A fault in what the user gave us. The command line shows its message without a stack trace, and exits with 2. */
export class InputError extends Error {
  override name = "InputError";

  /** `flagAdvice` helps only on the command line, so the page shows `fault` alone. */
  constructor(
    readonly fault: string,
    flagAdvice?: string,
  ) {
    super(withAdvice(fault, flagAdvice));
  }
}

export function withAdvice(text: string, flagAdvice?: string): string {
  return [text, flagAdvice].filter(Boolean).join(" ");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `action`, and puts `place` (a file, a line, an instance) in front of any input error from it. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}
