import { child, children, type XmlElement } from "@platen/containers/internal";
import { type Context, damaged, groupBy, type Rect, rgb, type Size, WHITE } from "@platen/model/internal";
import {
  type Axis,
  type Chart,
  type Legend,
  type Plot,
  solidFill,
  type Title,
  type View3D,
} from "@platen/model/internal-shape";
import { Ledger } from "../../ledger.js";
import { readOdf } from "../document.js";
import type { OdfPackage } from "../package.js";
import { layered, type Style } from "../styles.js";
import { chosen, integerOf, lengthOf } from "../values.js";
import ledgerData from "./data/ledger.json" with { type: "json" };
import { ChartData, type Plotted, type ReadCells, textOf } from "./data.js";
import { fontOf, frameOf, lineOf, lookOf, rotationOf } from "./look.js";
import { type ChartReading, formatOf, readSeries, styleOf } from "./series.js";

export interface ChartOptions {
  locale?: string;
  keepFontMetrics?: boolean;
  /** For a chart in a spreadsheet. Without it, the chart shows the copy of its data that it holds itself. */
  readCells?: ReadCells;
}

const ledger = new Ledger(ledgerData);

const KINDS: Record<string, Plot["kind"]> = {
  bar: "bar",
  line: "line",
  area: "area",
  scatter: "scatter",
  bubble: "bubble",
  circle: "pie",
  ring: "doughnut",
  radar: "radar",
  "filled-radar": "filled-radar",
  stock: "line",
};
const LEGEND_POSITIONS = {
  start: "left",
  end: "right",
  top: "top",
  bottom: "bottom",
  "top-end": "top-right",
} as const;
const LABEL_PLACES = { "outside-start": "low", "outside-end": "high" } as const;
const BLANKS = { "leave-gap": "gap", "use-zero": "zero", ignore: "span" } as const;
const AXIS_COLOR = rgb(179, 179, 179);

/** Reads an embedded chart (ODF 1.3 part 3, chapter 11). It throws `damaged-input` if the object is no chart. */
export function readChart(
  files: OdfPackage,
  context: Context,
  { locale, keepFontMetrics, readCells }: ChartOptions = {},
): Chart {
  const { body, styles } = readOdf(files, context, { keepFontMetrics });
  const chart = child(body, "chart:chart");
  const area = child(chart, "chart:plot-area");
  if (!chart || !area) throw damaged("it holds no chart");
  ledger.audit(chart, context);
  const areaStyle = styleOf(area, { styles });
  const reading: ChartReading = {
    styles,
    data: new ChartData(chart, context, readCells),
    context,
    area: areaStyle,
    seriesInRows: areaStyle.chart["chart:series-source"] === "rows",
    locale,
  };
  const size = {
    width: lengthOf(chart.attributes["svg:width"]) || 1,
    height: lengthOf(chart.attributes["svg:height"]) || 1,
  };
  const region =
    child(area, "chart:coordinate-region") ??
    area.children.find(({ name }) => name.endsWith(":coordinate-region"));
  const plots = readPlots(chart, area, size, reading);
  const wall = child(area, "chart:wall");
  const walls = wall && plots.some(({ axes }) => axes) ? lookOf(styleOf(wall, reading), styles) : {};
  const is3D = areaStyle.chart["chart:three-dimensional"] === "true";
  const [title, subtitle] = ["chart:title", "chart:subtitle"].map((name) =>
    readTitle(child(chart, name), size, reading),
  );
  if (title && subtitle) {
    const message = "A chart's subtitle is shown as a second line of its title.";
    context.warn({ code: "approximated-content", message });
  }
  const page = styleOf(chart, reading);
  return {
    ...frameOf(page, styles),
    ...(page.graphic["draw:fill"] === undefined && {
      fill: page.graphic["draw:fill-color"] ? lookOf(page, styles).fill : solidFill(WHITE),
    }),
    title: title && subtitle ? { ...title, text: `${title.text}\n${subtitle.text}` } : (title ?? subtitle),
    legend: readLegend(child(chart, "chart:legend"), size, reading),
    plots,
    plotArea: { ...(!is3D && walls), rect: rectOf(region ?? area, size), inner: region !== undefined },
    view3D: is3D ? viewOf(area, walls, reading) : undefined,
    blanks: chosen(BLANKS, areaStyle.chart["chart:treat-empty-cells"]),
    locale,
  };
}

/** An element's box as fractions of the chart's size. */
function rectOf({ attributes }: XmlElement, { width, height }: Size): Rect | undefined {
  const [x, y] = [lengthOf(attributes["svg:x"]), lengthOf(attributes["svg:y"])];
  if (x === undefined || y === undefined) return undefined;
  const extent = (name: string) => lengthOf(attributes[`svg:${name}`]) ?? 0;
  return { x: x / width, y: y / height, width: extent("width") / width, height: extent("height") / height };
}

function readTitle(element: XmlElement | undefined, size: Size, reading: ChartReading): Title | undefined {
  const text = textOf(element);
  if (!element || !text.trim()) return undefined;
  const style = styleOf(element, reading);
  const span = reading.styles.own(
    "text",
    child(element, "text:p", "text:span")?.attributes["text:style-name"],
  );
  const font = fontOf(layered(style, span));
  return {
    ...frameOf(style, reading.styles),
    text,
    font,
    position: rectOf(element, size),
    rotation: rotationOf(style) ?? 0,
  };
}

function readLegend(element: XmlElement | undefined, size: Size, reading: ChartReading): Legend | undefined {
  if (!element) return undefined;
  const style = styleOf(element, reading);
  const position = chosen(LEGEND_POSITIONS, element.attributes["chart:legend-position"]) ?? "right";
  return { ...frameOf(style, reading.styles), position, font: fontOf(style), rect: rectOf(element, size) };
}

function readPlots(chart: XmlElement, area: XmlElement, size: Size, reading: ChartReading): Plot[] {
  const classOf = ({ attributes }: XmlElement) => attributes["chart:class"]?.replace(/^.*:/, "");
  const mainKind = chosen(KINDS, classOf(chart)) ?? "bar";
  const isRound = mainKind === "pie" || mainKind === "doughnut";
  const kindOf = (series: XmlElement) => (isRound ? mainKind : (chosen(KINDS, classOf(series)) ?? mainKind));
  const settings = reading.area.chart;
  const axesOf = (dimension: string) =>
    children(area, "chart:axis").filter(({ attributes }) => attributes["chart:dimension"] === dimension);
  const [[across], [primary, secondary]] = [axesOf("x"), axesOf("y")];
  const address = child(across, "chart:categories")?.attributes["table:cell-range-address"];
  let shared: Plotted | undefined = reading.data.read(address, reading.seriesInRows);
  const all = children(area, "chart:series").map((element, index) => {
    const series = readSeries(element, index, kindOf(element), shared, reading);
    if (child(element, "chart:domain"))
      shared = { values: [...(series.categories ?? [])], format: series.categoryFormat };
    const isSecondary =
      secondary && element.attributes["chart:attached-axis"] === secondary.attributes["chart:name"];
    return { series, kind: kindOf(element), axis: isSecondary ? secondary : primary };
  });

  const category = readAxis(across, size, reading);
  category.onTicks = mainKind === "area";
  const valueAxes = new Map([primary, secondary].map((axis) => [axis, readAxis(axis, size, reading)]));
  const second = secondary && valueAxes.get(secondary);
  if (second) second.crosses ??= "max";
  const stacking =
    settings["chart:percentage"] === "true"
      ? "percent"
      : settings["chart:stacked"] === "true"
        ? "stacked"
        : undefined;
  const groups = groupBy(all, ({ kind, axis }) => `${kind} ${axis === primary}`);
  return [...groups.values()].flatMap((members): Plot[] => {
    const [first] = members;
    if (!first) return [];
    const { kind, axis } = first;
    const series = members.map((member) => member.series);
    if (isRound) {
      // The first slice starts this many degrees anticlockwise from the right, and the first ring is the outer one.
      const firstSliceAngle = (450 - (Number.parseFloat(settings["chart:angle-offset"] ?? "90") || 0)) % 360;
      return [
        {
          kind,
          series: kind === "pie" ? series : series.reverse(),
          variesColors: true,
          firstSliceAngle,
          anticlockwise: !valueAxes.get(primary)?.reversed,
          holeSize: 1 / (series.length + 1),
        },
      ];
    }
    const bars = styleOf(axis, reading).chart;
    const isStock = classOf(chart) === "stock" && kind === "line";
    return [
      {
        kind,
        series: isStock ? series.map((each) => ({ ...each, style: { label: each.style.label } })) : series,
        stacking: kind === mainKind ? stacking : undefined,
        horizontal: settings["chart:vertical"] === "true",
        gap: (integerOf(bars["chart:gap-width"]) ?? 100) / 100,
        overlap: stacking ? 1 : (integerOf(bars["chart:overlap"]) ?? 0) / 100,
        highLowLines: isStock ? lineOf(styleOf(child(area, "chart:stock-range-line"), reading)) : undefined,
        axes: { category, value: valueAxes.get(axis) ?? category },
      },
    ];
  });
}

function readAxis(element: XmlElement | undefined, size: Size, reading: ChartReading): Axis {
  const style = styleOf(element, reading);
  const { chart } = style;
  const number = (name: string) => {
    const value = Number(chart[`chart:${name}`] ?? Number.NaN);
    return Number.isFinite(value) ? value : undefined;
  };
  const grid = (kind: string) => {
    const found = children(element, "chart:grid").find(
      ({ attributes }) => (attributes["chart:class"] ?? "major") === kind,
    );
    return found && lineOf(styleOf(found, reading), AXIS_COLOR);
  };
  const [inner, outer] = [
    chart["chart:tick-marks-major-inner"] === "true",
    chart["chart:tick-marks-major-outer"] !== "false",
  ];
  const isLogarithmic = chart["chart:logarithmic"] === "true";
  const majorUnit = isLogarithmic ? undefined : number("interval-major") || undefined;
  const isDates = Object.entries(element?.attributes ?? {}).some(
    ([name, value]) => name.endsWith(":axis-type") && value === "date",
  );
  return {
    hidden: !element || chart["chart:visible"] === "false",
    reversed: chart["chart:reverse-direction"] === "true",
    min: number("minimum"),
    max: number("maximum"),
    majorUnit,
    minorUnit: majorUnit && majorUnit / (number("interval-minor-divisor") || 2),
    logBase: isLogarithmic ? 10 : undefined,
    dates: isDates ? {} : undefined,
    crosses: crossingOf(style),
    numberFormat: chart["chart:link-data-style-to-source"] === "false" ? formatOf(style, reading) : undefined,
    labels:
      chart["chart:display-label"] === "true"
        ? (chosen(LABEL_PLACES, chart["chart:axis-label-position"]) ?? "next-to")
        : "none",
    labelRotation: rotationOf(style),
    font: fontOf(style),
    ticks: inner ? (outer ? "cross" : "inside") : outer ? "outside" : "none",
    line: lineOf(style, AXIS_COLOR),
    gridlines: grid("major"),
    minorGridlines: grid("minor"),
    title: readTitle(child(element, "chart:title"), size, reading),
  };
}

function crossingOf({ chart }: Style): Axis["crosses"] {
  const position = chart["chart:axis-position"];
  return chosen({ start: "min", end: "max" } as const, position) ?? (Number(position) || undefined);
}

/** The scene's camera is not read. This is the view that LibreOffice gives a new chart. */
function viewOf(area: XmlElement, wall: View3D["backWall"], reading: ChartReading): View3D {
  const floor = child(area, "chart:floor");
  const hasAxes = Boolean(wall.fill ?? wall.line);
  return {
    elevation: hasAxes ? 11 : 30,
    turn: hasAxes ? 25 : 0,
    depth: 1,
    gap: 1,
    inRows: reading.area.chart["chart:deep"] === "true",
    floor: floor ? lookOf(styleOf(floor, reading), reading.styles) : {},
    sideWall: wall,
    backWall: wall,
  };
}
