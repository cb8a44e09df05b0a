import type { Instance } from "../instance.ts";
import type { ReadOptions } from "./options.ts";
export function readInstances(_file: string, _options: ReadOptions = {}): Instance[] {
  return [];
}
export function splitSelector(file: string): { file: string } {
  return { file };
}
