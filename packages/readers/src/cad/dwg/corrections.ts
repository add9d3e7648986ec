/**
 * Two faults of acad-ts 3.2 that lose or misplace content. It offers no hook for either, so its methods
 * are replaced for the length of one synchronous read, which no other user of the library can observe.
 */
import * as acad from "@node-projects/acad-ts";

interface ObjectReader {
  _readInsert(): acad.CadInsertTemplate;
}

const CORRECTIONS: readonly [owner: object, method: string, replacement: unknown][] = [
  // Attributes are stored in place, but the library moves them by their insert's transform.
  [acad.Insert.prototype, "applyAttributeTransform", () => undefined],
  // A table begins as an insert of its own picture. The library drops the whole when it misreads the cells.
  [
    acad.DwgObjectReader.prototype,
    "_readTableEntity",
    function (this: ObjectReader) {
      return this._readInsert();
    },
  ],
];

export function withCorrections<Result>(read: () => Result): Result {
  const originals = CORRECTIONS.map(
    ([owner, method]) => [owner, method, Reflect.get(owner, method)] as const,
  );
  for (const [owner, method, replacement] of CORRECTIONS) Reflect.set(owner, method, replacement);
  try {
    return read();
  } finally {
    for (const [owner, method, original] of originals) Reflect.set(owner, method, original);
  }
}
