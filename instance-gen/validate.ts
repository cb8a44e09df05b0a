import type { z } from "zod";
import { InputError, messageOf } from "./input-error.ts";

function pathText(path: PropertyKey[]): string {
  return path
    .map((key, index) => (typeof key === "number" ? `[${key}]` : `${index ? "." : ""}${String(key)}`))
    .join("");
}

/** Checks data against a schema, and names the first few faults by their place in it. */
export function validated<T>(schema: z.ZodType<T>, data: unknown): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) =>
    path.length ? `${pathText(path)}: ${message}` : message,
  );
  throw new InputError(faults.slice(0, 3).join("; ") + (faults.length > 3 ? `; and ${faults.length - 3} more` : ""));
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = /position (\d+)/.exec(messageOf(error))?.[1];
    const lines = text.slice(0, offset === undefined ? 0 : Number(offset)).split("\n");
    const place = offset === undefined ? "" : `line ${lines.length}, column ${lines[lines.length - 1].length + 1}: `;
    throw new InputError(`${place}this is not valid JSON (${messageOf(error)}).`);
  }
}

export function requireKnownFormat(data: unknown, newest: number): void {
  const version = (data as { formatVersion?: unknown } | null)?.formatVersion;
  if (typeof version === "number" && version > newest) {
    throw new InputError(`it has format version ${version}, and this fsisp reads up to ${newest}. Update fsisp.`);
  }
}
