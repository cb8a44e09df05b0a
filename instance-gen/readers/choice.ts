import { InputError } from "../input-error.ts";
import { nameKey } from "./sheet/durations.ts";

/** The places of the names that a choice means. A unit need not be typed, so "Saw" finds "Saw (min)". */
export function placesNamed(names: string[], choice: string): number[] {
  const where = (key: (name: string) => string): number[] =>
    [...names.keys()].filter((index) => key(names[index]) === key(choice.trim()));
  const exact = where((name) => name.toLowerCase());
  return exact.length > 0 || nameKey(choice) === "" ? exact : where(nameKey);
}

/** Finds an item by its name, or else by its number from 1. */
export function indexByNameOrNumber(names: string[], choice: string, what: string): number {
  const [byName, another] = placesNamed(names, choice);
  if (another !== undefined)
    throw new InputError(
      `more than one ${what} is called "${choice}". Choose by number: ${byName + 1} or ${another + 1}.`,
    );
  if (byName !== undefined) return byName;
  if (/^\d+$/.test(choice) && Number(choice) >= 1 && Number(choice) <= names.length) return Number(choice) - 1;
  const known =
    names.length > 0
      ? `Choose from 1 to ${names.length}, or by name: ${names.slice(0, 12).join(", ")}.`
      : "There are none.";
  throw new InputError(`there is no ${what} "${choice}". ${known}`);
}
