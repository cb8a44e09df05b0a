import { greatest } from "d3-array";
import { groupBy } from "../../instance-gen/group-by.ts";
import { type Instance, jobName, machineName, range, sizeOf } from "../../instance-gen/instance.ts";
import type { Staffing } from "../../solvers/model/staffing.ts";
import type { Operation, Timetable } from "../checker.ts";
import { team } from "../common/words.ts";
import type { Figure } from "./document.ts";
import { escapeMarkup } from "./markup.ts";
import { svgOf } from "./svg.ts";
import { ticksOf } from "./time-axis.ts";
import type { TimeStyle } from "./time-style.ts";
import { durationText } from "./time-style.ts";

/** Paul Tol's light scheme. Neighbours in the sequence never share a colour. */
const COLOURS = ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#dddddd"];
/** A row has a strip for the labels of narrow bars, and the bars below it. */
const [STRIP, BAR] = [19, 24];
const ROW = STRIP + BAR + 4;
const [TOP, LINE, CHARACTER] = [34, 18, 6.6];
const LONGEST_LABEL = 48;
/** Longer names go into a legend, and the bars have their numbers. */
const LONGEST_TAG = 4;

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

interface Bar extends Operation {
  x: number;
  width: number;
  name: string;
  tag: string;
  colour: string;
  during: string;
}

function widthOf(text: string): number {
  return CHARACTER * text.length + 3;
}

/** The middles of labels that keep their order, stay apart and within `right`, and lie as near their bars as they can. */
function spreadOut(bars: Bar[], right: number): number[] {
  const middles = bars.map(({ x, width }) => x + width / 2);
  const gap = (index: number): number => (widthOf(bars[index - 1].tag) + widthOf(bars[index].tag)) / 2 + 2;
  for (let index = 1; index < bars.length; index++)
    middles[index] = Math.max(middles[index], middles[index - 1] + gap(index));
  for (
    let index = bars.length - 1, limit = right;
    index >= 0;
    limit = index > 0 ? middles[index] - gap(index) : 0, index--
  ) {
    middles[index] = Math.min(middles[index], limit);
  }
  return middles;
}

/** A bar that is too narrow for its tag gets it above, with a line. With too many of those, only tooltips are left. */
function rowSvg(whole: Bar[], away: number[][], y: number, span: number, right: number): string[] {
  // Work rests while someone is away, so a bar comes in pieces. The widest has its tag.
  const pieces = whole.map((bar) => {
    const edges = [
      bar.x,
      ...away.filter(([from, to]) => from > bar.x && to < bar.x + bar.width).flat(),
      bar.x + bar.width,
    ];
    return range(edges.length / 2).map((at) => ({
      ...bar,
      x: edges[2 * at],
      width: edges[2 * at + 1] - edges[2 * at],
    }));
  });
  const bars = pieces.flat();
  const narrow = pieces
    .map((own) => greatest(own, ({ width }) => width) as Bar)
    .filter(({ width, tag }) => width < widthOf(tag));
  const rests = away.map(
    ([from, to]) =>
      `<path d="M${from.toFixed(1)} ${y + STRIP + BAR / 2}H${to.toFixed(1)}" stroke="#777" stroke-width="${BAR}" stroke-dasharray="0.6 3"/>`,
  );
  const middles = narrow.reduce((sum, { tag }) => sum + widthOf(tag) + 2, 0) <= span ? spreadOut(narrow, right) : [];
  const boxes = bars.map(({ x, width, name, tag, colour, during, worker, job }) => {
    const outline = worker === null ? 'stroke="#333" stroke-width="0.7"' : 'stroke="#000" stroke-width="1.3"';
    const tooltip = `<title>${escapeMarkup(`${name}: ${during}`)}</title>`;
    const text = [tag === name ? name : `${tag} ${name}`, tag].find((one) => widthOf(one) <= width);
    const box = `<rect x="${x.toFixed(1)}" y="${y + STRIP}" width="${Math.max(0.5, width).toFixed(1)}" height="${BAR}" fill="${colour}" ${outline}>${tooltip}</rect>`;
    const inside = text ? label(x + width / 2, y + STRIP + BAR / 2, text, ' font-size="11"') : "";
    return `<g data-job="${job}">${box}${inside}</g>`;
  });
  const pointers = middles.map((middle, index) => {
    const { x, width, tag, job } = narrow[index];
    const line = `<path d="M${middle.toFixed(1)} ${y + 13}L${(x + width / 2).toFixed(1)} ${y + STRIP}v5" fill="none" stroke="#000" stroke-width="0.7"/>`;
    return `<g data-job="${job}">${line}${label(middle, y + 7, tag, ' font-size="11"')}</g>`;
  });
  return [...rests, ...boxes, ...pointers];
}

function wrapped(text: string, characters: number): string[] {
  return text.match(new RegExp(`\\S.{0,${characters - 1}}(?=\\s|$)|\\S{${characters}}`, "g")) ?? [];
}

/** What a week adds to a chart. */
export interface ChartedPlan extends Timetable {
  /** By job. */
  dues?: (number | undefined)[];
  dueTexts?: (string | undefined)[];
  late?: number[];
  /** By worker. */
  absences?: [from: number, to: number][][];
}

/** By job, what its bars say: its place in the sequence, or its name if all are short. */
export function jobTags(instance: Instance, { orders: [sequence] }: Timetable): Map<number, string> {
  const isNumbered = sequence.some((job) => jobName(instance, job).length > LONGEST_TAG);
  return new Map(sequence.map((job, at) => [job, isNumbered ? String(at + 1) : jobName(instance, job)]));
}

/** A mark for each due date within the chart, with the tags of its jobs below it. A late one has an exclamation mark. */
function dueRow(
  { dues = [], late = [], makespan }: ChartedPlan,
  tags: Map<number, string>,
  xOf: (time: number) => number,
  y: number,
): string[] {
  const groups = [
    ...groupBy(
      [...tags.keys()].filter((job) => (dues[job] ?? Infinity) <= makespan),
      (job) => dues[job] as number,
    ),
  ].sort(([a], [b]) => a - b);
  return groups.flatMap(([due, jobs], index) => {
    const x = xOf(due);
    const room = x - (index > 0 ? xOf(groups[index - 1][0]) : xOf(0) - 40) - 8;
    const words = jobs.map((job) => `${tags.get(job)}${late.includes(job) ? "!" : ""}`).join(" ");
    const lines = wrapped(words, Math.max(1, Math.floor(room / CHARACTER)));
    const fits = lines.join(" ") === words && lines.length <= 3;
    return [
      `<path d="M${x.toFixed(1)} ${TOP}V${y + ROW}" stroke="#000" stroke-width="1.2" stroke-dasharray="1.5 3"/>`,
      `<path d="M${x.toFixed(1)} ${y + 2}l4 8h-8z"><title>${escapeMarkup(`due: ${words}`)}</title></path>`,
      ...(fits
        ? lines.map((line, at) => label(x - 6, y + 10 + 13 * at, line, ' text-anchor="end" font-size="11"'))
        : []),
    ];
  });
}

/** Machines are rows, in the order of the line. The workers' rows are shaded, outlined and named in bold. `notes` stand below. */
export function ganttFigure(
  instance: Instance,
  plan: ChartedPlan,
  style: TimeStyle = {},
  notes: string[] = [],
): Figure {
  const {
    makespan,
    staffing,
    orders: [sequence],
    dueTexts = [],
    late = [],
    absences = [],
  } = plan;
  const hasDues = dueTexts.some(Boolean);
  const lanes = lanesOf(instance, staffing);
  const staffed = [...staffing.keys()].filter((machine) => staffing[machine].length > 0);
  const workers = staffing.flat().length;
  const left = 24 + Math.ceil(1.2 * CHARACTER * Math.max(...lanes.map((lane) => lane.label.length)));
  const span = Math.min(4000, Math.max(760, 22 * (sequence.length + lanes.length)));
  const [width, bottom] = [left + span + (style.calendar ? 90 : 30), TOP + (lanes.length + Number(hasDues)) * ROW];
  const xOf = (time: number): number => left + (span * time) / (makespan || 1);
  const tags = jobTags(instance, plan);
  const jobs = new Map(
    sequence.map((job, at) => [
      job,
      { name: jobName(instance, job), tag: tags.get(job) as string, colour: COLOURS[at % COLOURS.length] },
    ]),
  );
  const operations = groupBy(plan.operations, (one) => `${one.machine}/${one.worker}`);
  const rows = lanes.flatMap((lane, index) => {
    const y = TOP + index * ROW;
    const bars = (operations.get(`${lane.machine}/${lane.worker}`) ?? [])
      .map((one) => ({
        ...one,
        ...(jobs.get(one.job) as Bar),
        during: style.calendar
          ? `${style.calendar.text(one.start, "start")} to ${style.calendar.text(one.end, "end")}`
          : `${one.start} to ${one.end}`,
        x: xOf(one.start),
        width: xOf(one.end) - xOf(one.start),
      }))
      .sort((a, b) => a.x - b.x || a.width - b.width);
    const name = label(
      left - 8,
      y + STRIP + BAR / 2,
      lane.label,
      ` text-anchor="end"${lane.worker === null ? "" : ' font-weight="bold"'}`,
    );
    const away = (absences[lane.worker ?? -1] ?? []).map(([from, to]) => [xOf(from), xOf(to)]);
    return [name, ...rowSvg(bars, away, y, span, width - 14)];
  });
  const shades = lanes.flatMap(({ worker }, index) =>
    worker === null
      ? []
      : `<rect x="4" y="${TOP + index * ROW}" width="${width - 8}" height="${ROW}" fill="#fff3cf" stroke="#8a6d00"/>`,
  );
  const rule = (time: number, look: string): string =>
    `<path d="M${xOf(time).toFixed(1)} ${TOP - 4}V${bottom + 5}" ${look}/>`;
  const axis = ticksOf(makespan, span, style).flatMap(({ time, labels }) => [
    rule(time, `stroke="${labels.length > 1 ? "#0008" : "#0002"}"`),
    // A day's name stands within the day, so that its end is not taken for the next one.
    ...(labels.length > 1 ? [`<path d="M${xOf(time).toFixed(1)} ${bottom + 24}v16" stroke="#000"/>`] : []),
    ...labels.map((text, line) =>
      line === 0
        ? label(xOf(time), bottom + 15, text)
        : label(xOf(time) + 4, bottom + 32, text, ' text-anchor="start" font-weight="bold"'),
    ),
  ]);
  const axisEnd = bottom + (style.calendar ? 54 : 34);

  const entries = [...jobs]
    .filter(([, { name, tag }]) => hasDues || name !== tag)
    .map(([job, entry]) => ({
      ...entry,
      isLate: late.includes(job),
      name: `${entry.name}${dueTexts[job] ? `, due ${dueTexts[job]}` : ""}${late.includes(job) ? ": late!" : ""}`,
    }));
  const entryWidth = Math.min(
    width - 16,
    50 + 1.1 * CHARACTER * Math.max(0, ...entries.map(({ name }) => name.length)),
  );
  const legendLines = Math.ceil(entries.length / Math.floor((width - 16) / entryWidth));
  const legend = entries.map(({ name, tag, colour, isLate }, index) => {
    const [x, y] = [8 + Math.floor(index / legendLines) * entryWidth, axisEnd + 24 + (index % legendLines) * LINE];
    const swatch = `<rect x="${x.toFixed(1)}" y="${y - 8}" width="30" height="16" fill="${colour}" stroke="#333" stroke-width="0.7"/>`;
    return (
      swatch +
      label(x + 15, y, tag, ' font-size="11"') +
      label(x + 36, y, name, ` text-anchor="start"${isLate ? ' font-weight="bold"' : ""}`)
    );
  });
  const key = [
    ...(hasDues ? ["A dotted line is a due date, with its jobs before it. An exclamation mark means late."] : []),
    ...(absences.some(({ length }) => length > 0) ? ["In a hatched span, that person is not there."] : []),
  ];
  const dueY = TOP + lanes.length * ROW;
  const dueMarks = hasDues
    ? [label(left - 44, dueY + 10, "Due", ' text-anchor="end"'), ...dueRow(plan, tags, xOf, dueY)]
    : [];
  const noteLines = [key.join(" "), ...notes].flatMap((note) =>
    wrapped(note, Math.floor((width - 16) / (1.1 * CHARACTER))),
  );
  const notesTop = axisEnd + 24 + legendLines * LINE;

  const caption = `${instance.name} with ${team(workers)}${staffed.length === 1 ? ` on ${machineName(instance, staffed[0])}` : ""}`;
  const { unit, calendar } = style;
  const end = calendar ? `all done ${calendar.text(makespan, "end")}` : `makespan ${durationText(makespan, style)}`;
  const frame = [
    label(8, 14, caption, ' text-anchor="start" font-weight="bold"'),
    rule(makespan, 'stroke="#000" stroke-dasharray="4 3"'),
    label(xOf(makespan), TOP - 14, `${end}${notes.length > 0 ? "; see the check below" : ""}`, ' text-anchor="end"'),
    label(
      left + span / 2,
      axisEnd,
      calendar
        ? "clock time, without the hours in which the shop rests"
        : `time (${unit ?? "in the unit of the instance"})`,
    ),
    ...noteLines.map((line, index) => label(8, notesTop + index * LINE, line, ' text-anchor="start"')),
  ];
  const height = notesTop + noteLines.length * LINE - 6;
  const svg = svgOf(
    `Gantt chart of ${caption}`,
    width,
    height,
    [...shades, ...axis, ...dueMarks, ...rows, ...legend, ...frame].join("\n"),
  );
  return {
    kind: "figure",
    id: "gantt",
    caption: `${caption}.${workers === 0 ? "" : " The workers' rows are shaded."}`,
    svg,
    wide: true,
  };
}
