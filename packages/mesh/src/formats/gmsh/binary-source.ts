import type { NumberSource, Scanner } from '../../read/scanner.ts';

/** Reads binary numbers at a scanner's position, in the byte order of the machine that wrote them. */
export class BinarySource implements NumberSource {
  private readonly scanner: Scanner;
  private readonly view: DataView;
  private readonly sizeBytes: number;
  private readonly littleEndian: boolean;

  /** The scanner stands at the integer 1 that shows the byte order. */
  constructor(scanner: Scanner, sizeBytes: number) {
    const { bytes, offset } = scanner;
    this.scanner = scanner;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.sizeBytes = sizeBytes;
    this.littleEndian = bytes[offset] === 1;
    if (this.int() !== 1)
      scanner.fail('the header says binary, but the binary 1 that follows it is missing', offset);
  }

  private take(length: number): number {
    const { scanner } = this;
    if (scanner.offset + length > scanner.bytes.length) scanner.failCutOff();
    scanner.offset += length;
    return scanner.offset - length;
  }

  int(): number {
    return this.view.getInt32(this.take(4), this.littleEndian);
  }

  size(): number {
    const at = this.take(this.sizeBytes);
    const first = this.view.getUint32(at, this.littleEndian);
    if (this.sizeBytes === 4) return first;
    const second = this.view.getUint32(at + 4, this.littleEndian);
    const value = this.littleEndian ? first + second * 2 ** 32 : second + first * 2 ** 32;
    if (value > Number.MAX_SAFE_INTEGER)
      this.scanner.fail('a count or tag is too large; the file is damaged', at);
    return value;
  }

  float(): number {
    return this.view.getFloat64(this.take(8), this.littleEndian);
  }

  beginRecord(): number {
    return this.scanner.offset;
  }

  endRecord(): void {
    // A binary record has no terminator.
  }
}
