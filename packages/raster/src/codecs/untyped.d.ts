declare module "heic-decode" {
  export default function decode(input: {
    buffer: Uint8Array;
  }): Promise<{ width: number; height: number; data: Uint8ClampedArray }>;
}

declare module "@cornerstonejs/codec-openjpeg/decodewasmjs" {
  export interface Decoder {
    getEncodedBuffer(length: number): Uint8Array;
    decode(): void;
    getDecodedBuffer(): Uint8Array;
    getFrameInfo(): { width: number; height: number; bitsPerSample: number; componentCount: number };
    delete(): void;
  }

  export default function load(options: {
    print(line: string): void;
    printErr(line: string): void;
    locateFile(): string;
  }): Promise<{ J2KDecoder: new () => Decoder }>;
}
