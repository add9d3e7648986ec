import { PlatenError } from "@platen/model";
import { assets } from "../package-files.js";

// We call HarfBuzz's WebAssembly directly. Its JavaScript wrapper starts asynchronously, takes
// several times as long to load, and frees memory only when the garbage collector gets to it.

type NativeFunction = (...values: number[]) => number;

type FunctionName =
  | "malloc"
  | "free"
  | "__wasm_call_ctors"
  | `hb_${"blob" | "face" | "font" | "set" | "buffer"}_${"create" | "destroy"}`
  | `hb_buffer_${"clear_contents" | "add_utf16" | "guess_segment_properties"}`
  | `hb_buffer_set_${"direction" | "language"}`
  | `hb_buffer_get_${"length" | "glyph_infos" | "glyph_positions"}`
  | `hb_font_${"set_scale" | "set_variations" | "get_face" | "draw_glyph"}`
  | `hb_font_get_${"nominal_glyph" | "glyph_h_advance"}`
  | `hb_draw_funcs_set_${"move" | "line" | "quadratic" | "cubic"}_to_func`
  | `hb_set_${"get_population" | "next_many"}`
  | "hb_draw_funcs_create"
  | "hb_face_collect_unicodes"
  | "hb_language_from_string"
  | "hb_shape";

type Exports = Record<FunctionName, NativeFunction> & {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  __indirect_function_table: { grow(slots: number): number; set(slot: number, value: unknown): void };
};

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

const PAGE_BYTES = 65_536;
const SPARE_PAGES = 32;
/**
 * V8 counts the whole heap as newly allocated each time it grows, and soon answers with a full garbage
 * collection. So a small heap grows by this factor: pages cost nothing until they are touched.
 */
const GROWTH = { factor: 4, upToBytes: 128 * 2 ** 20 };

export class HarfBuzz {
  readonly call: Exports;
  private wordView = new Int32Array();
  private unitView = new Uint16Array();
  private scratchAddress = 0;
  private scratchBytes = 0;

  constructor() {
    const code = assets.read("harfbuzzjs/dist/harfbuzz.wasm");
    const stop = () => {
      throw new PlatenError("internal", "The text shaper stopped.");
    };
    const imports = {
      wasi_snapshot_preview1: { proc_exit: stop },
      env: {
        _abort_js: stop,
        _emscripten_runtime_keepalive_clear: () => {},
        _setitimer_js: () => 0,
        emscripten_resize_heap: (bytes: number) => this.growTo(bytes >>> 0),
      },
    };
    this.call = new WebAssembly.Instance(new WebAssembly.Module(code), imports).exports as Exports;
    this.call.__wasm_call_ctors();
  }

  /** The heap as 32-bit words. Any call may grow the heap and detach the view, so do not keep it. */
  get words(): Int32Array {
    if (this.wordView.length === 0) this.wordView = new Int32Array(this.call.memory.buffer);
    return this.wordView;
  }

  /** As `words`, in UTF-16 units. */
  get units(): Uint16Array {
    if (this.unitView.length === 0) this.unitView = new Uint16Array(this.call.memory.buffer);
    return this.unitView;
  }

  allocate(bytes: number): number {
    const address = this.call.malloc(bytes);
    if (!address) throw new PlatenError("limit-exceeded", "There is not enough memory for the fonts.");
    return address;
  }

  /**
   * Returns the address of scratch memory for one call's arguments. It is valid until `scratch` is called
   * again.
   */
  scratch(bytes: number): number {
    if (bytes > this.scratchBytes) {
      this.call.free(this.scratchAddress);
      this.scratchBytes = Math.max(bytes, PAGE_BYTES);
      this.scratchAddress = this.allocate(this.scratchBytes);
    }
    return this.scratchAddress;
  }

  write(address: number, bytes: Uint8Array): number {
    new Uint8Array(this.call.memory.buffer).set(bytes, address);
    return address;
  }

  /** A function pointer for a callback that takes integers and floats in the given order. */
  functionPointer(parameters: readonly ("i32" | "f32")[], callback: (...values: number[]) => void): number {
    // A table takes only WebAssembly functions, so pass ours through a module that re-exports it.
    const section = (id: number, ...content: number[]) => [id, content.length, ...content];
    const [typeSection, importSection, exportSection, functionType, name] = [1, 2, 7, 0x60, 0x66];
    const types = parameters.map((type) => (type === "i32" ? 0x7f : 0x7d));
    const module = Uint8Array.of(
      ...Buffer.from("\0asm\x01\0\0\0"),
      ...section(typeSection, 1, functionType, types.length, ...types, 0),
      ...section(importSection, 1, 1, name, 1, name, 0, 0),
      ...section(exportSection, 1, 1, name, 0, 0),
    );
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module), { f: { f: callback } });
    const table = this.call.__indirect_function_table;
    const slot = table.grow(1);
    table.set(slot, (exports as { f: unknown }).f);
    return slot;
  }

  private growTo(bytes: number): boolean {
    const { memory } = this.call;
    const size = Math.max(bytes, Math.min(bytes * GROWTH.factor, GROWTH.upToBytes));
    try {
      memory.grow(Math.ceil((size - memory.buffer.byteLength) / PAGE_BYTES) + SPARE_PAGES);
      return true;
    } catch {
      return false;
    }
  }
}

let instance: HarfBuzz | undefined;

export function harfBuzz(): HarfBuzz {
  instance ??= new HarfBuzz();
  return instance;
}
