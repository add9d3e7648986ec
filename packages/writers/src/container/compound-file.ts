/** Packs named streams into the container of the older Office formats ([MS-CFB]). */
export async function writeCompoundFile(streams: Readonly<Record<string, Uint8Array>>): Promise<Uint8Array> {
  const { default: cfb } = await import("cfb");
  const file = cfb.utils.cfb_new();
  for (const [name, bytes] of Object.entries(streams))
    cfb.utils.cfb_add(file, `/${name}`, Buffer.from(bytes));
  return cfb.write(file, { type: "buffer" });
}
