/** Unpacks gzip data under a cap, and checks it: damaged data must not pass for a shorter file. */
import { Gunzip } from 'fflate';
import { InputError } from '../../model/input-error.js';
import { LIMITS, megabytes, unpackedLimit } from '../limits.js';
import type { ReadOptions } from '../options.js';
import { crc32 } from './crc32.js';

/** Deflate expands at most 1,032 times, so one step overshoots the cap by 17 MB at most. */
const STEP = 16_384;
const TRAILER = 8;
const PROBE = 8 * STEP;

export function gunzip(bytes: Uint8Array, options: ReadOptions): Uint8Array {
  const { file } = options;
  let limit: number = LIMITS.freelyUnpackedBytes;
  try {
    if (unpackedLimit(bytes.length) > limit) probe(bytes.subarray(0, PROBE), limit);
    limit = unpackedLimit(bytes.length);
    return (options.gunzip ?? portableGunzip)(bytes, limit);
  } catch (cause) {
    const reason =
      cause instanceof RangeError
        ? `the gzip data unpacks to more than ${megabytes(limit)}, the limit for data packed so tightly; unpack it yourself`
        : 'the gzip data is damaged or cut short';
    throw new InputError(reason, { file }, { cause });
  }
}

/** A large bomb shows in its first bytes, which are unpacked here and not kept. */
function probe(head: Uint8Array, maxBytes: number): void {
  let size = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    if (size > maxBytes) throw new RangeError('past the cap');
  });
  for (let at = 0; at < head.length; at += STEP) stream.push(head.subarray(at, at + STEP));
}

function portableGunzip(bytes: Uint8Array, maxBytes: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    if (size > maxBytes) throw new RangeError('past the cap');
    if (chunk.length > 0) chunks.push(chunk);
  });
  // A file may be several members, one after another, each of which ends with its checksum and its size.
  const memberEnds: number[] = [];
  stream.onmember = (offset: number): void => void memberEnds.push(offset);
  for (let at = 0; at < bytes.length; at += STEP) stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  const whole = new Uint8Array(size);
  let filled = 0;
  for (const chunk of chunks) {
    whole.set(chunk, filled);
    filled += chunk.length;
  }
  checkMembers(bytes, [...memberEnds, bytes.length], whole);
  return whole;
}

function checkMembers(packed: Uint8Array, memberEnds: readonly number[], unpacked: Uint8Array): void {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  let start = 0;
  for (const end of memberEnds) {
    if (end < TRAILER) throw new Error('no trailer');
    const size = view.getUint32(end - 4, true);
    if (crc32(unpacked.subarray(start, start + size)) !== view.getUint32(end - TRAILER, true)) {
      throw new Error('wrong checksum');
    }
    start += size;
  }
  if (start !== unpacked.length) throw new Error('wrong size');
}
