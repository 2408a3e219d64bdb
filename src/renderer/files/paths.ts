export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast((part) => part !== '') ?? path;
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.length - baseName(path).length - 1));
}

/** The path from `root`, or the whole path when it lies elsewhere. */
export function relativeTo(root: string | undefined, path: string): string {
  const isInside = root !== undefined && path.startsWith(root) && /[\\/]/.test(path.charAt(root.length));
  return isInside ? path.slice(root.length + 1) : path;
}
