import { element, type Markup } from "../markup/index.js";

export const OPEN_XML = "http://schemas.openxmlformats.org";
export const RELATIONSHIPS = `${OPEN_XML}/officeDocument/2006/relationships`;

/** What one part refers to. */
export class Relationships {
  private readonly entries = new Map<string, { id: string; markup: Markup }>();

  /** Gives the id by which the part names the target. `type` is a whole URI, or the end of an Office one. */
  add(type: string, target: string): string {
    const key = `${type} ${target}`;
    const id = this.entries.get(key)?.id ?? `rId${this.entries.size + 1}`;
    const Type = type.includes(":") ? type : `${RELATIONSHIPS}/${type}`;
    const TargetMode = type === "hyperlink" ? "External" : undefined;
    this.entries.set(key, {
      id,
      markup: element("Relationship", { Id: id, Type, Target: target, TargetMode }),
    });
    return id;
  }

  toMarkup(): Markup | undefined {
    const entries = [...this.entries.values()].map(({ markup }) => markup);
    if (entries.length === 0) return undefined;
    return element("Relationships", { xmlns: `${OPEN_XML}/package/2006/relationships` }, entries);
  }
}
