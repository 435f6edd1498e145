/** A PBF file starts with the size of a header, whose first field is the type of its first block. */
export function isOsmPbf(head: Uint8Array): boolean {
  return head[0] === 0 && head[1] === 0 && String.fromCharCode(...head.subarray(4, 32)).includes('\x0a\x09OSMHeader');
}
