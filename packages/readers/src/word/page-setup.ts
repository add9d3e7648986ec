import type { FlowDocument, ReadOptions, Section } from "@platen/model/internal";

/** A flow with the changes that the options make to its pages. */
export function withPageSetup(flow: FlowDocument, { landscape, skipBlankPages }: ReadOptions): FlowDocument {
  return {
    ...flow,
    sections: landscape ? flow.sections.map(turned) : flow.sections,
    settings: skipBlankPages ? { ...flow.settings, skipsBlankPages: true } : flow.settings,
  };
}

/** Turns upright pages on their side. The margins stay, and columns share the new width. */
function turned<Layout extends Omit<Section, "blocks">>(section: Layout): Layout {
  const { pageSize, margins, gutter = 0, columns, firstPage } = section;
  if (pageSize.width >= pageSize.height) return section;
  const sides = margins.left + margins.right + gutter;
  const growth = (pageSize.height - sides) / Math.max(1, pageSize.width - sides);
  return {
    ...section,
    pageSize: { width: pageSize.height, height: pageSize.width },
    columns: columns?.map(({ width, spaceAfter }) => ({
      width: width * growth,
      spaceAfter: spaceAfter * growth,
    })),
    firstPage: firstPage && turned(firstPage),
  };
}
