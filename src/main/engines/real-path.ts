import { readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

// One name can be spelled in two Unicode forms: "é" is one code point in NFC and two in NFD. macOS takes either for the
// same file. Its realpath gives the form on disk, which CRuby there turns into NFC (`ospath_new` in file.c).

/** A file's real path, as CRuby on this system gives it. Throws if there is no such file. */
export function rubyRealPath(path: string): string {
  return inRubyForm(realpathSync.native(path));
}

/** The same for a file that need not exist yet, and that may be named in the other form. */
export function likelyRealPath(path: string): string {
  try {
    return rubyRealPath(path);
  } catch {
    if (dirname(path) === path) return path;
    const folder = likelyRealPath(dirname(path));
    return namesakeIn(folder, basename(path)) ?? join(folder, inRubyForm(basename(path)));
  }
}

/** A path from Ruby, as a listing of its folders would spell it. */
export function inDiskForm(path: string): string {
  try {
    return process.platform === 'darwin' && hasTwoForms(path) ? realpathSync.native(path) : path;
  } catch {
    return path;
  }
}

function inRubyForm(path: string): string {
  return process.platform === 'darwin' ? path.normalize('NFC') : path;
}

function hasTwoForms(name: string): boolean {
  return name.normalize('NFC') !== name.normalize('NFD');
}

function namesakeIn(folder: string, name: string): string | undefined {
  try {
    const names = hasTwoForms(name) ? readdirSync(folder) : [];
    const namesake = names.includes(name) ? name : names.find((other) => other.normalize() === name.normalize());
    return rubyRealPath(join(folder, namesake ?? name));
  } catch {
    return undefined;
  }
}
