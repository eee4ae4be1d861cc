import { isUtf8 } from 'node:buffer';

/** `latin1` stands for any bytes that are not UTF-8: it maps each byte to one character and back. */
export type Charset = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

export interface SourceText {
  /** Without the BOM. */
  readonly text: string;
  readonly charset: Charset;
  readonly bom: boolean;
}

const BOMS: Record<Charset, Buffer> = {
  utf8: Buffer.from([0xef, 0xbb, 0xbf]),
  latin1: Buffer.from([0xef, 0xbb, 0xbf]),
  utf16le: Buffer.from([0xff, 0xfe]),
  utf16be: Buffer.from([0xfe, 0xff]),
};

export function utf8(text: string): SourceText {
  return { text, charset: 'utf8', bom: false };
}

export function decode(bytes: Buffer): SourceText {
  const charset = charsetOf(bytes);
  const bom = hasBom(bytes, charset);
  const body = bytes.subarray(bom ? BOMS[charset].length : 0);
  const text =
    charset === 'utf16be' ? Buffer.from(body).swap16().toString('utf16le') : body.toString(charset);
  return { text, charset, bom };
}

/** The inverse of `decode`, for any bytes. */
export function encode({ text, charset, bom }: SourceText): Buffer {
  const body =
    charset === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, charset);
  return bom ? Buffer.concat([BOMS[charset], body]) : body;
}

function charsetOf(bytes: Buffer): Charset {
  if (bytes.length % 2 === 0) {
    if (hasBom(bytes, 'utf16le')) return 'utf16le';
    if (hasBom(bytes, 'utf16be')) return 'utf16be';
  }
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

function hasBom(bytes: Buffer, charset: Charset): boolean {
  return bytes.subarray(0, BOMS[charset].length).equals(BOMS[charset]);
}
