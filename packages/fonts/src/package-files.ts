import { remember } from "@platen/model/internal";
import { assetsOf } from "@platen/model/internal-assets";

export const assets = assetsOf("@platen/fonts", import.meta.url);

/** Loads a dependency lazily in synchronous code, where `import()` cannot be awaited. */
export const loadModule = assets.load;

const dataFiles = new Map<string, unknown>();

export function readDataBytes(file: string): Buffer {
  return assets.read(`./data/${file}`);
}

/** A JSON file of the `data` folder, read once. */
export function readData<Data>(name: string): Data {
  return remember(dataFiles, name, () => JSON.parse(readDataBytes(`${name}.json`).toString())) as Data;
}
