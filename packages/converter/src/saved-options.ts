import { type OptionSchema, PlatenError } from "@platen/model";

export async function loadOptionsXml(
  _xml: string,
  _section: string,
  _schema: OptionSchema,
): Promise<Record<string, unknown>> {
  throw new PlatenError("unsupported", "Options cannot be read from XML yet.");
}
