import { guidOf, type OpenPackage, obfuscatedFont } from "@platen/containers/internal-writing";
import type { Context, EncodedImage, FontFace, Image, TextItem } from "@platen/model";
import { rewriteResolution } from "@platen/raster";
import { toWebImage } from "@platen/raster/internal";
import { unlessDamaged } from "../damaged-picture.js";

/** At this resolution, a picture's pixels are XPS's own units. */
const XPS_DPI = 96;

interface FontPart {
  face: FontFace;
  guid: string;
  glyphIds: Set<number>;
  characters: Map<number, number>;
}

/** The fonts and pictures of a package. Pictures are stored at once, and fonts when all pages are known. */
export class Resources {
  private readonly fonts = new Map<string, FontPart>();
  private readonly images = new WeakMap<Image, string | undefined>();
  private imageCount = 0;
  private used = new Set<string>();

  constructor(
    private readonly archive: OpenPackage,
    private readonly context: Context,
  ) {}

  fontUri({ face, glyphs }: TextItem): string {
    const font = this.fonts.get(face.id) ?? {
      face,
      // The count keeps two subsets of one face apart. `subsetOf` keeps the name the same when pages come
      // from an LTD file.
      guid: guidOf(`${face.subsetOf ?? face.id} ${this.fonts.size}`),
      glyphIds: new Set(),
      characters: new Map(),
    };
    this.fonts.set(face.id, font);
    for (const { id, text } of glyphs) {
      font.glyphIds.add(id);
      if (text.length === 1 && id !== 0) font.characters.set(text.charCodeAt(0), id);
    }
    return this.use(fontPartName(font));
  }

  async imageUri(image: Image): Promise<string | undefined> {
    if (!this.images.has(image))
      this.images.set(image, await unlessDamaged(this.context, () => this.store(image)));
    const name = this.images.get(image);
    return name && this.use(name);
  }

  /**
   * Returns the parts that were used since the last call. The page must declare them as required resources.
   */
  takeUsed(): string[] {
    const used = [...this.used];
    this.used = new Set();
    return used;
  }

  async writeFonts(): Promise<void> {
    for (const font of this.fonts.values()) {
      const { bytes } = font.face.subset(font.glyphIds, { keepIds: true, characters: font.characters });
      await this.archive.add(fontPartName(font), obfuscatedFont(bytes, font.guid));
    }
  }

  private use(partName: string): string {
    this.used.add(`/${partName}`);
    return `/${partName}`;
  }

  private async store(image: Image): Promise<string> {
    const { limits, warn, engine, signal } = this.context;
    const web: EncodedImage = await toWebImage(image, limits, warn, {
      portable: engine === "multiplatform",
      signal,
    });
    const bytes = rewriteResolution(web.bytes, { x: XPS_DPI, y: XPS_DPI });
    const name = `Resources/Images/${++this.imageCount}.${web.format === "png" ? "png" : "jpg"}`;
    await this.archive.add(name, bytes);
    return name;
  }
}

function fontPartName({ guid }: FontPart): string {
  return `Resources/Fonts/${guid}.odttf`;
}
