import { InputError } from '../model/input-error.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would pass the limit on file size',
  EROFS: 'the disk is read-only',
};

/** Why the system refused, in plain words. */
export function systemReason({ code, message }: NodeJS.ErrnoException): string {
  return REASONS[code ?? ''] ?? message;
}

/** Throws a refusal by the system as bad input that names the file, and anything else as it is. */
export function failOnFile(error: unknown, action: 'read' | 'write', file: string): never {
  if (!(error instanceof Error && 'syscall' in error)) throw error;
  throw new InputError(`cannot ${action} it: ${systemReason(error as NodeJS.ErrnoException)}`, { file });
}
