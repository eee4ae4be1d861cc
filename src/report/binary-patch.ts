import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';

const BASE85 =
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';
const BYTES_PER_LINE = 52;

/** What follows the header of a `git diff --binary` patch. The second half lets it be reversed. */
export function binaryPatch(before: Buffer | undefined, after: Buffer): string {
  const index = `index ${before ? blobId(before) : '0'.repeat(40)}..${blobId(after)}`;
  return `${index}\nGIT binary patch\n${literal(after)}${literal(before ?? Buffer.alloc(0))}`;
}

function blobId(bytes: Buffer): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

function literal(bytes: Buffer): string {
  const packed = deflateSync(bytes);
  let text = `literal ${bytes.length}\n`;
  for (let start = 0; start < packed.length; start += BYTES_PER_LINE) {
    const line = packed.subarray(start, start + BYTES_PER_LINE);
    // The line's length is a letter: A to Z, then a to z.
    text += `${BASE85[9 + line.length]}${base85(line)}\n`;
  }
  return `${text}\n`;
}

function base85(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let text = '';
  for (let start = 0; start < padded.length; start += 4) {
    const value = padded.readUInt32BE(start);
    for (let place = 4; place >= 0; place--) text += BASE85[Math.floor(value / 85 ** place) % 85];
  }
  return text;
}
