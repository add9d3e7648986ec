import type { Color } from "../graphics/color.js";
import type { Point, Rect, Size } from "../graphics/geometry.js";
import type { Fill, Line, Shape } from "../shape/shape.js";

/**
 * The fill and outline of a chart element. A missing one is not drawn, because readers have already resolved
 * Office's automatic formats.
 */
export interface Look {
  fill?: Fill;
  line?: Line;
}

export interface ChartFont {
  family: string;
  /** What replaces the family if it is missing. See `FontRequest`. */
  standIn?: string;
  size: number;
  bold?: boolean;
  italic?: boolean;
  color: Color;
}

export interface Title extends Look {
  /** Lines are separated by `\n`. */
  text: string;
  font: ChartFont;
  /** The top left corner as fractions of the chart's size, if the author placed the title. */
  position?: Point;
  /** The title overlaps the plot area instead of shrinking it. */
  overlay?: boolean;
  /** Degrees clockwise. */
  rotation?: number;
}

/** The symbols in the order in which Office assigns them to series. */
export const MARKER_SYMBOLS = [
  "diamond",
  "square",
  "triangle",
  "x",
  "star",
  "circle",
  "plus",
  "dot",
  "dash",
] as const;

export type MarkerSymbol = (typeof MARKER_SYMBOLS)[number];

export interface Marker extends Look {
  symbol: MarkerSymbol;
  size: number;
}

export type LabelPosition =
  "center" | "inside-end" | "inside-base" | "outside-end" | "best-fit" | "left" | "right" | "above" | "below";

export type LabelPart = "series" | "category" | "value" | "percent" | "size";

export interface DataLabel extends Look {
  /** What the label shows. If this is empty and there is no `text`, there is no label. */
  parts: readonly LabelPart[];
  /** The author's custom text, which may include parts such as the value. */
  text?: readonly (string | { part: LabelPart })[];
  font: ChartFont;
  separator?: string;
  numberFormat?: string;
  position?: LabelPosition;
  /** The offset from the default position, as fractions of the chart's size. */
  offset?: Point;
  rotation?: number;
}

/** How a data point is drawn. A series has a default style, and overrides for single points. */
export interface PointStyle extends Look {
  marker?: Marker;
  label?: DataLabel;
  /** How far a slice is pulled out, as a fraction of the radius. */
  explosion?: number;
}

export interface Trendline {
  kind: "linear" | "exponential" | "logarithmic" | "power" | "polynomial" | "moving-average";
  /** A polynomial's order, or a moving average's period. */
  order: number;
  forward?: number;
  backward?: number;
  line: Line;
  name: string;
}

export interface ErrorBars {
  along: "x" | "y";
  /** The length of each point's bar in the positive direction. `minus` has the negative direction. */
  plus: readonly (number | undefined)[];
  minus: readonly (number | undefined)[];
  line: Line;
  capped: boolean;
}

/** What a box and whisker plot shows of one category's values. */
export interface Box {
  /** The lower whisker's end, the three quartiles, and the upper whisker's end. */
  levels: readonly [number, number, number, number, number];
  mean: number;
  /** The values that are marked singly, such as outliers. */
  points: readonly number[];
}

/** A node of a treemap or sunburst. Its size includes those of its branches. */
export interface Branch {
  name: string;
  size: number;
  style: PointStyle;
  branches: readonly Branch[];
}

export interface Series {
  name: string;
  /** A blank cell is undefined. */
  values: readonly (number | undefined)[];
  valueFormat?: string;
  /** The category labels, or the x values of a scatter or bubble plot. The default is 1, 2, 3 and so on. */
  categories?: readonly (string | number | undefined)[];
  categoryFormat?: string;
  /** Levels of labels that group the categories, innermost first. Each label applies until the next one. */
  categoryGroups?: readonly (readonly (string | undefined)[])[];
  bubbleSizes?: readonly (number | undefined)[];
  /** Where each bar starts, if that is not at the axis. Its value is then its length. */
  floors?: readonly number[];
  /** The form of bars in a 3-D chart. A cone or pyramid ends in a point at its own value or at the highest. */
  solid?: { base: "square" | "round"; tapers?: "to-end" | "to-highest" };
  boxes?: readonly (Box | undefined)[];
  marksMeans?: boolean;
  joinsMeans?: boolean;
  style: PointStyle;
  points?: ReadonlyMap<number, PointStyle>;
  smooth?: boolean;
  /** Bars below zero are white. */
  invertsNegatives?: boolean;
  trendlines?: readonly Trendline[];
  errorBars?: readonly ErrorBars[];
}

export type TickMarks = "none" | "inside" | "outside" | "cross";
export type DateUnit = "days" | "months" | "years";

export interface Axis {
  /** A hidden axis still has its gridlines and title. */
  hidden?: boolean;
  reversed?: boolean;
  min?: number;
  max?: number;
  /** The interval between major ticks, in values, in categories, or in `dates.stepUnit`. */
  majorUnit?: number;
  minorUnit?: number;
  logBase?: number;
  /** Labels show values divided by this. */
  displayUnit?: number;
  /** Set when numeric categories are spaced as dates. */
  dates?: { baseUnit?: DateUnit; stepUnit?: DateUnit };
  /** Where this axis meets the other one, on the other one's scale. Categories count from 1. */
  crosses?: "min" | "max" | number;
  /** The first and last categories lie on the plot's edges. */
  onTicks?: boolean;
  /** The default is the number format of the data. */
  numberFormat?: string;
  labels: "next-to" | "low" | "high" | "none";
  labelRotation?: number;
  font: ChartFont;
  ticks: TickMarks;
  line?: Line;
  gridlines?: Line;
  minorGridlines?: Line;
  title?: Title;
}

/** Series of one chart type. Plots that share an axis refer to the same `Axis` object. */
export interface Plot {
  kind:
    | "bar"
    | "line"
    | "area"
    | "scatter"
    | "bubble"
    | "pie"
    | "doughnut"
    | "radar"
    | "filled-radar"
    | "box"
    | "treemap"
    | "sunburst";
  series: readonly Series[];
  stacking?: "stacked" | "percent";
  /** The bars are horizontal. */
  horizontal?: boolean;
  /** The legend lists the first series' points, not the series. */
  variesColors?: boolean;
  /** In bar widths; the default is 1.5. */
  gap?: number;
  overlap?: number;
  /** The size of a doughnut's hole, as a fraction of its diameter. */
  holeSize?: number;
  /** Degrees clockwise from the top. */
  firstSliceAngle?: number;
  /** The slices follow each other anticlockwise. */
  anticlockwise?: boolean;
  bubbleScale?: number;
  /** Joins each category's highest and lowest point. */
  highLowLines?: Line;
  /** Bars from the first series to the last. */
  upDownBars?: { up: Look; down: Look };
  /** Joins the end of each bar of a waterfall to the next bar. */
  connectors?: Line;
  tree?: readonly Branch[];
  /** How a treemap names its top branches. The default is `overlapping`. */
  parentLabels?: "none" | "banner" | "overlapping";
  /** Pies, doughnuts and trees have none. */
  axes?: { category: Axis; value: Axis };
}

export interface Legend extends Look {
  position: "right" | "left" | "top" | "bottom" | "top-right";
  font: ChartFont;
  overlay?: boolean;
  /** The box as fractions of the chart's size, if the author placed the legend. A size of 0 is automatic. */
  rect?: Rect;
  /** The indices of the entries that are left out. */
  hiddenEntries?: ReadonlySet<number>;
}

/** The table of a chart's values, under its plot. */
export interface DataTable extends Look {
  font: ChartFont;
  horizontalLines?: boolean;
  verticalLines?: boolean;
  outline?: boolean;
  /** Each row starts with its series' legend key. */
  keys?: boolean;
}

/** How a 3-D chart is seen. */
export interface View3D {
  /** Degrees above the floor. */
  elevation: number;
  /** Degrees around the vertical axis. For a pie, it is where the first slice starts. */
  turn: number;
  /** The depth of a bar, in bar widths. */
  depth: number;
  /** The gap between rows, in bar depths. */
  gap: number;
  /** The series stand behind each other, the first in front. */
  inRows: boolean;
  /** The font of the rows' names, if they are shown. */
  seriesFont?: ChartFont;
  floor: Look;
  sideWall: Look;
  backWall: Look;
}

export interface Chart extends Look {
  view3D?: View3D;
  dataTable?: DataTable;
  title?: Title;
  legend?: Legend;
  plots: readonly Plot[];
  /** `rect` is in fractions of the chart's size. It includes the axis labels unless `inner` is set. */
  plotArea: Look & { rect?: Rect; inner?: boolean };
  /** How blank cells are plotted. The default is `gap`. */
  blanks?: "gap" | "zero" | "span";
  roundedCorners?: boolean;
  date1904?: boolean;
  locale?: string;
  /** The shapes that the author drew on the chart, for a chart of this size. */
  shapes?(size: Size): Shape[];
}

/** A small chart that fills one cell. */
export interface Sparkline {
  /** `stacked` shows only whether each value is a win or a loss. */
  type: "line" | "column" | "stacked";
  values: readonly (number | undefined)[];
  color: Color;
  /** The colours of the points that are marked. `markers` is for every point of a line. */
  marks: Partial<Record<"markers" | "negative" | "first" | "last" | "high" | "low", Color>>;
  /** The colour of the horizontal axis, if it is shown. */
  axisColor?: Color;
  /** The ends of the vertical scale, where they do not follow its own values. */
  min?: number;
  max?: number;
  rightToLeft?: boolean;
  lineWidth: number;
}

export function styleOfPoint(series: Series, index: number): PointStyle {
  return series.points?.get(index) ?? series.style;
}

/** The marker symbol for a series that does not specify one. */
export function automaticSymbol(seriesIndex: number): MarkerSymbol {
  return MARKER_SYMBOLS[seriesIndex % MARKER_SYMBOLS.length] ?? "square";
}
