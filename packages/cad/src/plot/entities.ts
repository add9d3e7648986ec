import {
  ellipsePath,
  IDENTITY,
  inflateRect,
  intersectRect,
  linePath,
  meanScale,
  type Path,
  pathBounds,
  rectPath,
  type Steps,
  type Stroke,
  solid,
  transformPath,
  WHITE,
} from "@platen/model/internal";
import {
  type Block,
  type Entity,
  type Figure,
  type Insert,
  MODEL_SPACE,
  type Picture,
  type Viewport,
} from "../drawing.js";
import { rectAround } from "../figures/placed.js";
import { polygonPath } from "../geometry/outlines.js";
import {
  along,
  chain,
  flatten,
  lengthOf,
  ORIGIN,
  scaled,
  shift,
  stretch,
  transformDirection,
  transformPosition,
  unit,
  type Vector,
  vector,
  viewFrom,
} from "../geometry/space.js";
import { drawHatch } from "./hatch.js";
import { drawLettering } from "./lettering.js";
import { drawClipped, fillOf, type Pen, penOf, planeToPage, recolored, type Scope, strokeOf } from "./pen.js";

export function* drawEntities(entities: readonly Entity[], scope: Scope): Steps {
  for (const entity of entities) {
    yield;
    const pen = penOf(entity, scope);
    for (const figure of entity.figures) {
      if (figure.kind === "viewport") yield* drawViewport(figure, entities, pen, scope);
      else if (pen.layer.frozen) break;
      else if (figure.kind === "insert") yield* drawInsert(figure, recolored(pen, figure.color), scope);
      else if (!pen.layer.hidden) drawFigure(figure, recolored(pen, figure.color), scope);
    }
  }
}

function drawLine(path: Path, stroke: Stroke, scope: Scope): void {
  const bounds = pathBounds(path);
  if (!bounds || !Number.isFinite(bounds.width + bounds.height)) return;
  if (scope.window && !intersectRect(inflateRect(bounds, stroke.width), scope.window)) return;

  scope.emit({ kind: "path", path, stroke });
}

function drawFigure(figure: Exclude<Figure, Insert | Viewport>, pen: Pen, scope: Scope): void {
  switch (figure.kind) {
    case "wires": {
      const path = figure.wires.flatMap((wire) =>
        polygonPath(
          wire.map((point) => transformPosition(scope.toPage, point)),
          false,
        ),
      );
      drawLine(path, strokeOf(pen, scope), scope);
      break;
    }
    case "curve": {
      const toPage = planeToPage(figure.plane, scope);
      const thin = strokeOf(pen, scope);
      const width = (figure.width ?? 0) * meanScale(toPage);
      const stroke: Stroke = width > thin.width ? { ...thin, width, cap: "butt", join: "miter" } : thin;
      drawLine(transformPath(toPage, figure.path), stroke, scope);
      break;
    }
    case "area":
      scope.emit({
        kind: "path",
        path: transformPath(planeToPage(figure.plane, scope), figure.path),
        fill: fillOf(pen),
      });
      break;
    case "point":
      drawLine(pointMark(figure.at, scope), strokeOf({ ...pen, lineType: "" }, scope), scope);
      break;
    case "ray":
      drawLine(rayPath(figure.from, figure.direction, figure.bothWays, scope), strokeOf(pen, scope), scope);
      break;
    case "hatch":
      drawHatch(figure, pen, scope);
      break;
    case "picture":
      drawPicture(figure, pen, scope);
      break;
    case "unsupported":
      scope.plot.context.warn({
        code: "unsupported-content",
        message: `The drawing's ${figure.name} are left out.`,
      });
      break;
    default:
      drawLettering(figure, pen, scope);
  }
}

function drawPicture({ file, plane, outline }: Picture, pen: Pen, scope: Scope): void {
  const transform = planeToPage(plane, scope);
  const path = transformPath(transform, outline);
  const picture = file === undefined ? undefined : scope.plot.pictures.get(file);
  if (file === undefined) {
    scope.emit({ kind: "path", path, fill: solid(WHITE) });
  } else if (picture) {
    const items = [{ kind: "image", image: picture, transform: IDENTITY } as const];
    scope.emit({ kind: "group", transform, clip: { path: outline }, items });
  } else {
    scope.plot.context.warn({
      code: "missing-resource",
      message: `The linked picture ${file} is missing; only its frame is drawn.`,
    });
    drawLine(path, strokeOf(pen, scope), scope);
  }
}

function blockToDraw(key: string, { plot: { drawing, context } }: Scope): Block | undefined {
  const block = drawing.blocks.get(key);
  if (!block) {
    context.warn({ code: "damaged-part", message: `The block ${key} is used but not defined.` });
  } else if (block.externalFile !== undefined) {
    context.warn({
      code: "unsupported-content",
      message: `The external reference ${block.externalFile || block.name} is left out.`,
    });
  }
  return block;
}

function* drawInsert(insert: Insert, pen: Pen, scope: Scope): Steps {
  const block = blockToDraw(insert.block, scope);
  if (!block) return;
  const { columns = 1, rows = 1, columnStep = ORIGIN, rowStep = ORIGIN } = insert.grid ?? {};
  const fromBase = shift(insert.ignoresBase ? ORIGIN : scaled(block.base, -1));
  const inside = {
    ...scope,
    parent: pen,
    values: insert.values,
  };
  for (let cell = 0; cell < columns * rows; cell++) {
    const toCell = chain(
      scope.toPage,
      shift(along(scaled(columnStep, cell % columns), rowStep, Math.floor(cell / columns))),
    );
    const placed = { ...inside, toPage: chain(toCell, insert.placement, fromBase) };
    const draw = (inner: Scope) => drawEntities(block.entities, inner);
    if (insert.clip) yield* drawClipped(transformPath(flatten(placed.toPage), insert.clip), placed, draw);
    else yield* draw(placed);
    yield* drawEntities(insert.attributes ?? [], { ...inside, toPage: toCell });
  }
}

function viewportOutline({ boundary, frame }: Viewport, siblings: readonly Entity[], scope: Scope): Path {
  const [edge] = (boundary && siblings.find(({ handle }) => handle === boundary)?.figures) || [];
  if (edge?.kind === "curve") return transformPath(planeToPage(edge.plane, scope), edge.path);
  return transformPath(
    flatten(scope.toPage),
    edge?.kind === "wires" ? polygonPath(edge.wires.flat()) : rectPath(frame),
  );
}

/** A viewport's layer hides only its border. */
function* drawViewport(viewport: Viewport, siblings: readonly Entity[], pen: Pen, scope: Scope): Steps {
  if (scope.space === MODEL_SPACE || scope.parent) return;
  const { drawing, context } = scope.plot;
  const { frame, viewCentre, frozenLayers } = viewport;
  const outline = viewportOutline(viewport, siblings, scope);
  const zoom = frame.height / viewport.viewHeight;
  if (scope.window && viewport.isOn && zoom > 0 && Number.isFinite(zoom)) {
    if (viewport.isPerspective) {
      context.warn({
        code: "approximated-content",
        message: "A viewport in perspective is drawn as a parallel view.",
      });
    }
    const toPage = chain(
      scope.toPage,
      shift(vector(frame.x + frame.width / 2, frame.y + frame.height / 2)),
      stretch(vector(zoom, zoom, zoom)),
      shift(vector(-viewCentre.x, -viewCentre.y)),
      viewFrom(viewport.direction, viewport.target, viewport.twist),
    );
    const dashScale = scope.dashScale * (drawing.dashesInPaperUnits ? 1 : zoom);
    const model = drawing.blocks.get(MODEL_SPACE)?.entities ?? [];
    const through = { ...scope, toPage, dashScale, frozenLayers, space: MODEL_SPACE };
    yield* drawClipped(outline, through, (inner) => drawEntities(model, inner));
  }
  const hasBorder = !viewport.boundary && !pen.layer.hidden && !pen.layer.frozen;
  if (hasBorder || !scope.window) drawLine(outline, strokeOf(pen, scope), scope);
}

const MARK_BITS = 7;
const CIRCLED = 32;
const SQUARED = 64;
/** The default size of a point's marker, in percent of the window's height. */
const DEFAULT_MARK_PERCENT = 2;
const DOT_POINTS = 0.01;

/** The marker of a POINT entity, whose size may depend on the page (PDMODE and PDSIZE). */
function pointMark(at: Vector, { plot, toPage, window }: Scope): Path {
  const { x, y } = transformPosition(toPage, at);
  if (!window) return linePath(x, y, x, y);
  const { pointMode, pointSize } = plot.drawing;
  const size =
    pointSize > 0
      ? pointSize * lengthOf(toPage.x)
      : (window.height * (-pointSize || DEFAULT_MARK_PERCENT)) / 100;
  const through = (across: number, down: number) => linePath(x - across, y - down, x + across, y + down);
  const slant = size * Math.SQRT1_2;
  const marks = [
    through(DOT_POINTS, 0),
    [],
    [...through(size, 0), ...through(0, size)],
    [...through(slant, slant), ...through(slant, -slant)],
    linePath(x, y, x, y - size / 2),
  ];
  const box = rectAround({ x, y }, size, size);
  return [
    ...(marks[pointMode & MARK_BITS] ?? []),
    ...(pointMode & CIRCLED ? ellipsePath(box) : []),
    ...(pointMode & SQUARED ? rectPath(box) : []),
  ];
}

/** The part of a ray or construction line that lies in the window. It adds nothing to the extents. */
function rayPath(from: Vector, direction: Vector, bothWays: boolean, { toPage, window }: Scope): Path {
  if (!window) return [];
  const start = transformPosition(toPage, from);
  const course = transformDirection(toPage, direction);
  const step = unit(vector(course.x, course.y));
  const crossings = (low: number, length: number, at: number, speed: number) => [
    (low - at) / speed,
    (low + length - at) / speed,
  ];
  const across = crossings(window.x, window.width, start.x, step.x);
  const down = crossings(window.y, window.height, start.y, step.y);
  const enters = Math.max(Math.min(...across), Math.min(...down), bothWays ? Number.NEGATIVE_INFINITY : 0);
  const leaves = Math.min(Math.max(...across), Math.max(...down));
  if (!(enters < leaves)) return [];
  const [first, last] = [along(start, step, enters), along(start, step, leaves)];
  return linePath(first.x, first.y, last.x, last.y);
}
