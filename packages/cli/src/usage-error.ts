/** A mistake in the command line or in a file. It exits 2. */
export class UsageError extends Error {
  readonly code = "USAGE";
}

const FILE_TROUBLES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EACCES: "permission denied",
  EEXIST: "it already exists, and files are never overwritten",
  ENOSPC: "the disk is full",
};

export function fileError(action: "read" | "write", path: string, error: unknown): UsageError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new UsageError(`cannot ${action} ${path}: ${FILE_TROUBLES[code] ?? message}`, { cause: error });
}
