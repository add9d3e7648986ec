/** DOC and RTF files number their styles. */
export const styleIdOf = (number: number) => `Style${number}`;
