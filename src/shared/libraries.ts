const LIBRARY_PATH = /[\\/]gems[\\/][^\\/]+-\d[^\\/]*[\\/]|[\\/]lib(64)?[\\/]ruby[\\/](\d|gems|vendor_|site_)/;

/** A gem from git may hold several, as Rails' repository does. */
const NAMES = [
  /\/bundler\/gems\/[^/]+\/([^/]+)\/lib\//,
  /\/bundler\/gems\/([^/]+)-[\da-f]+\//,
  /.*\/gems\/([^/]+?)-\d[^/]*\//,
  /\/(?:vendor|site)_ruby\/(?:\d[^/]*\/)?([^/.]+)/,
  /\/(?:bin|exe)\/([^/]+)$/,
];

/** Whether a file lies in an installed gem or the standard library. */
export function isLibraryPath(path: string): boolean {
  return LIBRARY_PATH.test(path);
}

/** The gem that a library's file belongs to, or "Ruby" for the standard library. */
export function libraryName(path: string): string {
  const slashed = path.replaceAll('\\', '/');
  return NAMES.map((pattern) => pattern.exec(slashed)?.[1]).find(Boolean) ?? 'Ruby';
}
