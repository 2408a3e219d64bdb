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

const RUBY_NAME = /\.(rb|rake|ru|gemspec|rbw|jbuilder|builder|thor)$|^((Gem|Rake|Guard|Cap|Vagrant|Pod)file|\.irbrc)$/i;

/** A file with no extension counts too, if its first lines are known and do not speak against it. */
export function isRubyFile(path: string, firstLine?: string): boolean {
  const name = baseName(path);
  if (RUBY_NAME.test(name)) return true;
  if (firstLine === undefined) return false;
  if (firstLine.startsWith('#!')) return firstLine.includes('ruby');
  return !name.includes('.') && !/^[A-Z_-]+$|file$/.test(name);
}

/** An absolute path for one that the user typed. */
export function resolveFrom(base: string, typed: string, system: { home: string; separator: string }): string {
  if (/^([a-z]:)?[\\/]/i.test(typed)) return typed;
  const [first = '', ...rest] = typed.split(system.separator === '/' ? '/' : /[\\/]/);
  return (first === '~' ? rest : [first, ...rest]).reduce((path, part) => {
    if (part === '..') return folderOf(path);
    return part === '' || part === '.' ? path : path + system.separator + part;
  }, first === '~' ? system.home : base);
}
