import { ticks } from "d3-array";
import { type Instance, jobName, machineName, range, sizeOf, type WorkerCount } from "../../instance-gen/instance.ts";
import type { AnyCandidate } from "../../solvers/model/solution.ts";
import { ordersOf } from "../../solvers/model/solution.ts";
import { type Staffing, staffingIn } from "../../solvers/model/staffing.ts";
import { type Operation, timetable } from "../checker.ts";
import { team } from "../common/words.ts";
import type { Figure } from "../render/document.ts";
import { escapeMarkup } from "../render/markup.ts";
import { svgOf } from "../render/svg.ts";

/** Paul Tol's light scheme. Neighbours in the sequence never share a colour. */
const COLOURS = ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#dddddd"];
const ROW = 30;
const TOP = 34;
const BOTTOM = 46;
const CHARACTER = 6.6;
const LONGEST_LABEL = 36;

interface Lane {
  machine: number;
  worker: number | null;
  label: string;
}

function lanesOf(instance: Instance, staffing: Staffing): Lane[] {
  const shortened = (name: string): string =>
    [...name].length > LONGEST_LABEL / 2 ? `${[...name].slice(0, LONGEST_LABEL / 2 - 1).join("")}…` : name;
  return range(sizeOf(instance).machines).flatMap((machine): Lane[] => {
    const name = shortened(machineName(instance, machine));
    if (staffing[machine].length === 0) return [{ machine, worker: null, label: name }];
    return staffing[machine].map((worker) => ({
      machine,
      worker,
      label: `${name}: ${shortened(instance.workers[worker].name)}`,
    }));
  });
}

function label(x: number, y: number, text: string, attributes: string = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y}" dy="0.35em"${attributes}>${escapeMarkup(text)}</text>`;
}

/** A narrow bar gets its name upright, or else only as a tooltip. */
function barSvg(
  name: string,
  { start, end, worker }: Operation,
  colour: string,
  x: number,
  y: number,
  width: number,
): string {
  const outline = worker === null ? 'stroke="#555" stroke-width="0.5"' : 'stroke="#000" stroke-width="1.5"';
  const tooltip = `<title>${escapeMarkup(`${name}: ${start} to ${end}`)}</title>`;
  const bar = `<rect x="${x.toFixed(1)}" y="${y + 3}" width="${width.toFixed(1)}" height="${ROW - 6}" fill="${colour}" ${outline}>${tooltip}</rect>`;
  const [centre, middle] = [x + width / 2, y + ROW / 2];
  if (width >= CHARACTER * name.length + 3) return bar + label(centre, middle, name, ' font-size="11"');
  if (width < 9 || name.length > 4) return bar;
  return bar + label(centre, middle, name, ` font-size="9" transform="rotate(-90 ${centre.toFixed(1)} ${middle})"`);
}

/** Machines are rows, in the order of the line. The workers' rows are shaded, outlined and named in bold. */
export function ganttFigure(instance: Instance, workers: WorkerCount, schedule: AnyCandidate): Figure {
  const { makespan, machine = null } = schedule;
  const [sequence] = ordersOf(schedule, 1);
  const lanes = lanesOf(instance, staffingIn({ instance, workers }, schedule));
  const left = 24 + Math.ceil(1.3 * CHARACTER * Math.max(...lanes.map((lane) => lane.label.length)));
  const span = Math.min(4000, Math.max(760, 22 * (sequence.length + lanes.length)));
  const [width, bottom] = [left + span + 30, TOP + lanes.length * ROW];
  const xOf = (time: number): number => left + (span * time) / (makespan || 1);

  const rows = lanes.map((lane, index) => {
    const y = TOP + index * ROW;
    const shade = `<rect x="4" y="${y}" width="${width - 8}" height="${ROW}" fill="#ffe9a8" stroke="#8a6d00"/>`;
    const name = label(
      left - 8,
      y + ROW / 2,
      lane.label,
      ` text-anchor="end"${lane.worker === null ? "" : ' font-weight="bold"'}`,
    );
    return lane.worker === null ? name : shade + name;
  });
  const rule = (time: number, style: string): string =>
    `<path d="M${xOf(time).toFixed(1)} ${TOP - 4}V${bottom + 5}" ${style}/>`;
  const axis = ticks(0, makespan, span / 90).map(
    (time) => rule(time, 'stroke="#0002"') + label(xOf(time), bottom + 15, String(time)),
  );
  const colours = new Map(sequence.map((job, position) => [job, COLOURS[position % COLOURS.length]]));
  const bars = timetable(instance, schedule).map((operation) => {
    const lane = lanes.findIndex((one) => one.machine === operation.machine && one.worker === operation.worker);
    const x = xOf(operation.start);
    return barSvg(
      jobName(instance, operation.job),
      operation,
      colours.get(operation.job) ?? "",
      x,
      TOP + lane * ROW,
      xOf(operation.end) - x,
    );
  });
  const where = machine === null ? "" : ` on ${machineName(instance, machine)}`;
  const caption = `${instance.name} with ${team(workers)}${where}`;
  const frame = [
    label(8, 14, caption, ' text-anchor="start" font-weight="bold"'),
    rule(makespan, 'stroke="#000" stroke-dasharray="4 3"'),
    label(xOf(makespan), TOP - 14, `makespan ${makespan}`, ' text-anchor="end"'),
    label(left + span / 2, bottom + 34, "time"),
  ];
  const svg = svgOf(
    `Gantt chart of ${caption}`,
    width,
    bottom + BOTTOM,
    [...rows, ...axis, ...bars, ...frame].join("\n"),
  );
  return {
    kind: "figure",
    id: "gantt",
    caption: `${caption}.${workers === 0 ? "" : " The workers' rows are shaded."}`,
    svg,
    wide: true,
  };
}
