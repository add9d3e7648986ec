import { assetsOf } from "@platen/model/internal-assets";

export const assets = assetsOf("@platen/cli", import.meta.url);
