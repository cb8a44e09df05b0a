import { escapeMarkup } from "./markup.ts";

export interface TestCase {
  name: string;
  output: string;
  failed: boolean;
  /** Why it could not have failed. */
  skipped?: string;
}

export function toJUnit(suite: string, cases: TestCase[]): string {
  const lines = cases.map(({ name, output, failed, skipped }) => {
    const text = escapeMarkup(output);
    const body = failed
      ? `<failure message="${text.split("\n")[0]}">${text}</failure>`
      : `${skipped ? `<skipped message="${escapeMarkup(skipped)}"/>` : ""}<system-out>${text}</system-out>`;
    return `    <testcase classname="${suite}" name="${escapeMarkup(name)}">${body}</testcase>`;
  });
  const counts = `tests="${cases.length}" failures="${cases.filter(({ failed }) => failed).length}"`;
  const opening = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite name="${suite}" ${counts}>`,
  ];
  return [...opening, ...lines, "  </testsuite>", "</testsuites>\n"].join("\n");
}
