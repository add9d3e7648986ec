// Web pages as a flow, for the outputs that are edited or read as running text.
import {
  type Block,
  type Context,
  type FlowDocument,
  mapInSteps,
  PLAIN_PARAGRAPH,
  POINTS_PER_CSS_PIXEL,
  plainSection,
  runAtOnce,
  runWithPauses,
  type Section,
  type Size,
  type Steps,
  sameColor,
  WHITE,
} from "@platen/model/internal";
import type { PageBox, StyledElement, WebDocument } from "@platen/model/internal-web";
import { elementsIn } from "../table-grid.js";
import { backgroundOf, fontTableOf, runStyleOf } from "./formats.js";
import { type Conversion, Story } from "./story.js";

/** Completes a section from its `@page` rule. `read` turns an element, such as a header, into blocks. */
export type SectionSetup = (
  section: Section,
  page: PageBox,
  read: (element: StyledElement) => Block[],
) => void;

/** Each document starts a section, and so does each block that names other pages. */
export async function flowOf(
  documents: readonly WebDocument[],
  context: Context,
  setUp?: SectionSetup,
): Promise<FlowDocument> {
  const linkedAnchors = new Set<string>();
  for (const { root } of documents) collectLinks(root, linkedAnchors);
  const conversion: Conversion = {
    context,
    linkedAnchors,
    styles: new Map(),
    runStyles: new Map(),
    wordLists: new Map(),
    listCount: 0,
  };
  const [first] = documents;
  const body = first && (elementsIn(first.root).find(({ name }) => name === "body") ?? first.root);
  conversion.styles.set("Normal", {
    id: "Normal",
    name: "Normal",
    type: "paragraph",
    isDefault: true,
    paragraph: PLAIN_PARAGRAPH,
    run: body && runStyleOf(body.style),
  });
  const steps = mapInSteps(documents, (document) => sectionsOf(document, conversion, setUp));
  const sections = (await runWithPauses(steps, context.signal)).flat();
  const background = first && body && (backgroundOf(first.root.style) ?? backgroundOf(body.style));
  return {
    sections,
    metadata: first?.metadata ?? {},
    fonts: fontTableOf(conversion.runStyles.keys()),
    styles: [...conversion.styles.values()],
    background: sameColor(background, WHITE) ? undefined : background,
  };
}

function collectLinks(element: StyledElement, names: Set<string>): void {
  if (element.link?.kind === "anchor") names.add(element.link.name);
  for (const child of element.children) if (typeof child !== "string") collectLinks(child, names);
}

function* sectionsOf(
  document: WebDocument,
  conversion: Conversion,
  setUp: SectionSetup | undefined,
): Steps<Section[]> {
  const sections: Section[] = [];
  const start = (name: string): Section => {
    const page = document.pageBox({ name, index: 2, isBlank: false });
    const section = sectionOf(page);
    if (page.marginBoxes(1, 1).size > 0) {
      const message = "The text in the page's margins (@page) is left out.";
      conversion.context.warn({ code: "unsupported-content", message });
    }
    setUp?.(section, page, (element) =>
      runAtOnce(new Story(conversion, roomIn(section), element.style).read(element)),
    );
    return section;
  };
  let open = start("");
  const story = new Story(conversion, roomIn(open), document.root.style, (blocks, nextPage) => {
    if (blocks.length > 0) sections.push({ ...open, blocks });
    open = start(nextPage);
    return roomIn(open);
  });
  const blocks = yield* story.read(document.root);
  return [...sections, { ...open, blocks }];
}

function sectionOf({ width, height, margin }: PageBox): Section {
  const points = (pixels: number) => Math.max(0, pixels * POINTS_PER_CSS_PIXEL);
  const section = plainSection([], { width: points(width), height: points(height) });
  const { top, right, bottom, left } = margin;
  section.margins = { top: points(top), right: points(right), bottom: points(bottom), left: points(left) };
  section.headerDistance = section.margins.top / 2;
  section.footerDistance = section.margins.bottom / 2;
  return section;
}

function roomIn({ pageSize, margins, columns }: Section): Size {
  return {
    width: columns?.[0]?.width ?? pageSize.width - margins.left - margins.right,
    height: pageSize.height - margins.top - margins.bottom,
  };
}
