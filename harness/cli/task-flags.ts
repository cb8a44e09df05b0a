// The flags that say what is planned. `solve` and `verify` share them, so that both mean the same problem.

import type { InferredOptionTypes } from "yargs";
import { InputError } from "../../instance-gen/input-error.ts";
import { type Instance, machineName, range, sizeOf } from "../../instance-gen/instance.ts";
import { LIMITS } from "../../instance-gen/limits.ts";
import { indexByNameOrNumber } from "../../instance-gen/readers/choice.ts";
import type { Reading } from "../../instance-gen/readers/options.ts";
import { type Choices, stationNames, type Typed, type Workshop, withChoices } from "../../instance-gen/workshop.ts";
import type { Task } from "../planner/task.ts";
import { instanceFrom, PROBLEM_FLAGS } from "./instance-flags.ts";
import { countFlag } from "./parser.ts";

const group = "The week, over what the workbook says:";

export const TASK_FLAGS = {
  machine: { type: "string", describe: "Put the workers on this machine, by name or by number from 1" },
  fix: { type: "string", array: true, describe: "Put one worker on a machine: WORKER=MACHINE" },
  start: { type: "string", group, describe: 'When work begins: 08:00 or "2027-01-04 08:00"' },
  hours: { type: "string", array: true, group, describe: "The working hours: 08:00-12:00 13:00-17:00" },
  days: { type: "string", array: true, group, describe: "The working days (default with hours: Mon-Fri)" },
  tray: { ...countFlag("tray", "Pieces per tray, or 0 for whole lots", 10 ** 9, 0), group },
  places: { type: "string", array: true, group, describe: "How many people a station takes: STATION=N" },
  "add-person": {
    type: "string",
    array: true,
    group,
    describe: "One more person for this station, at the standard time",
  },
  "keep-places": { type: "boolean", group, describe: "Keep everyone where they stood in the workbook's saved plan" },
  ...PROBLEM_FLAGS,
} as const;

type Flags = InferredOptionTypes<typeof TASK_FLAGS>;

function machineNamed(instance: Instance, choice: string): number {
  return indexByNameOrNumber(
    range(sizeOf(instance).machines).map((index) => machineName(instance, index)),
    choice,
    "machine",
  );
}

function fixedBy(choices: string[], instance: Instance): Record<number, number> {
  const { workers } = instance;
  const fixed: Record<number, number> = {};
  for (const choice of choices) {
    const [, who, where] = /^(.+?)=(.+)$/.exec(choice) ?? [];
    if (!where)
      throw new InputError(
        `--fix takes WORKER=MACHINE, such as "${workers[0]?.name ?? "W1"}=${machineName(instance, 0)}", not "${choice}".`,
      );
    const worker = indexByNameOrNumber(
      workers.map(({ name }) => name),
      who,
      "worker",
    );
    if (worker in fixed) throw new InputError(`--fix names ${workers[worker].name} twice.`);
    fixed[worker] = machineNamed(instance, where);
  }
  return fixed;
}

function choicesFrom(flags: Flags, instance: Instance): Choices {
  const stationOf = (choice: string): string => stationNames(instance)[machineNamed(instance, choice)];
  const places = (flags.places ?? []).map((choice) => {
    const [, where, count] = /^(.+)=([1-9]\d*)$/.exec(choice) ?? [];
    if (Number(count) <= LIMITS.workers) return [stationOf(where), { places: Number(count) }];
    throw new InputError(`--places takes STATION=N, with N from 1 to ${LIMITS.workers}, not "${choice}".`);
  });
  const [start, hours, days] = [flags.start, flags.hours?.join(" "), flags.days?.join(" ")].map(
    (text): Typed | undefined => (text === undefined ? undefined : { text }),
  );
  const settings = {
    start,
    hours,
    days,
    tray: flags.tray,
    keepsPlaces: flags["keep-places"],
    extraPeople: flags["add-person"]?.map(stationOf),
  };
  return { stations: Object.fromEntries(places), settings };
}

/** `unused` are the workers whom --use-workers leaves out. */
export async function taskFrom(
  source: string,
  flags: Flags,
): Promise<{ task: Task; reading?: Reading; unused: string[] }> {
  const heard: { reading?: Reading; unused: string[]; workshop?: Workshop } = { unused: [] };
  const instance = await instanceFrom(source, flags, {
    onRead: (reading) => Object.assign(heard, { reading }),
    onUnused: (unused) => Object.assign(heard, { unused }),
    onWorkshop: (workshop) => Object.assign(heard, { workshop }),
  });
  const workshop = withChoices(
    { ...heard.workshop, unit: heard.workshop?.unit ?? flags.unit },
    choicesFrom(flags, instance),
  );
  if ((flags.hours || flags.days) && !workshop.settings?.start)
    throw new InputError("--hours and --days need --start.");
  const options = {
    workers: flags.workers,
    staffing: flags.staffing,
    nonPermutation: flags["non-permutation"],
    seed: flags.seed,
    machine: flags.machine === undefined ? undefined : machineNamed(instance, flags.machine),
    fixed: fixedBy(flags.fix ?? [], instance),
  };
  const placesEveryone = Boolean(heard.workshop ?? flags.places ?? flags["add-person"]);
  return { ...heard, task: { instance, workshop, options, placesEveryone } };
}
