import { type Markup, type MarkupValue, xml } from "@platen/containers/internal-writing";
import {
  type Context,
  colorGlyphItems,
  type GroupItem,
  type ImageItem,
  type LinkItem,
  type PageItem,
  type PathItem,
  pause,
  type TextItem,
} from "@platen/model/internal";

/** Walks page items for a format that gives each one an element, as SVG and XPS do. */
export abstract class MarkupPainter {
  constructor(protected readonly context: Context) {}

  /** Writes each item on a line of its own. */
  async items(items: readonly PageItem[]): Promise<Markup> {
    const parts: MarkupValue[] = [];
    for (const item of items) {
      await pause(this.context.signal);
      parts.push("\n", await this.item(item));
    }
    return xml`${parts}`;
  }

  protected abstract text(item: TextItem): Promise<MarkupValue>;
  protected abstract path(item: PathItem): Promise<MarkupValue>;
  protected abstract image(item: ImageItem): Promise<MarkupValue>;
  protected abstract group(item: GroupItem): Promise<MarkupValue>;
  protected abstract link(item: LinkItem): MarkupValue;
  /** Wraps content in an element that carries its alternative text. */
  protected abstract described(content: Markup, altText: string): Markup;

  private async item(item: PageItem): Promise<MarkupValue> {
    switch (item.kind) {
      case "text": {
        const colored = colorGlyphItems(item);
        return colored ? this.items(colored) : this.text(item);
      }
      case "path":
        return this.path(item);
      case "image":
        return this.image(item);
      case "group":
        return this.group(item);
      case "link":
        return this.link(item);
      case "tag": {
        const content = await this.items(item.items);
        return item.tag.altText ? this.described(content, item.tag.altText) : content;
      }
    }
  }
}
