import type { Limits } from "@platen/model";
import { OpcPackage } from "../../package/index.js";
import type { XmlElement } from "../../xml/index.js";

export type Parts = Map<string, XmlElement | Uint8Array>;

/** A package whose XML parts came parsed, as pieces of one large file. */
export class ParsedPackage extends OpcPackage {
  constructor(
    private readonly parts: Parts,
    limits: Limits,
  ) {
    const read = (name: string) => {
      const part = parts.get(name);
      return part instanceof Uint8Array ? part : undefined;
    };
    super({ has: (name) => parts.has(name), read }, limits);
  }

  override xml(name: string | undefined): XmlElement | undefined {
    const part = this.parts.get(name ?? "");
    return part instanceof Uint8Array ? super.xml(name) : part;
  }
}
