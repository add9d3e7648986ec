// The terms of a PDF's form, for the code that writes one and the code that edits one.

/** ISO 32000-1, tables 221, 226, 228 and 230. */
export const FIELD_FLAG = {
  readOnly: 1 << 0,
  required: 1 << 1,
  multiline: 1 << 12,
  password: 1 << 13,
  radio: 1 << 15,
  pushButton: 1 << 16,
  combo: 1 << 17,
  edit: 1 << 18,
  multiSelect: 1 << 21,
  comb: 1 << 24,
  radiosInUnison: 1 << 25,
};
/** The state of a button that is not chosen. */
export const OFF = "Off";
