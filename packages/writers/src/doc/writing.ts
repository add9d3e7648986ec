import type { ByteWriter } from "@platen/containers/internal-writing";
import type { Block, Steps } from "@platen/model/internal";
import type { Deflate } from "../compression.js";
import type { Place } from "../word/legacy/shapes.js";
import type { TextPart } from "./content/text-part.js";
import type { FloatingShapes } from "./drawings/floating-shapes.js";
import type { PartName } from "./file/header.js";
import type { Placed } from "./file/structures.js";
import type { Formatter } from "./format/formatter.js";

/** The state that is shared while one document is written. */
export interface DocumentWriting extends Pick<Place, "plan" | "drawings"> {
  formatter: Formatter;
  parts: Record<PartName, TextPart>;
  /** The note references in the body. */
  references: Record<"footnote" | "endnote", Placed[]>;
  shapes: FloatingShapes;
  /** The data stream, which holds inline pictures, form fields and oversized paragraph formats. */
  data: ByteWriter;
  /** Compresses a metafile. */
  deflate: Deflate;
  /** A callback that writes the blocks inside a cell, a note or a text box. */
  writeBlocks(blocks: readonly Block[], writing: Writing): Steps;
}

export interface Writing extends DocumentWriting, Place {
  part: TextPart;
}
