import { assetsOf } from "@platen/model/internal-assets";

export const assets = assetsOf("@platen/server", import.meta.url, "service");
