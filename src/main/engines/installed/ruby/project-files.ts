import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface VersionWish {
  file: string;
  /** Such as "3.3", "3.3.1" or "jruby-9.4". */
  version: string;
}

const LARGEST_FILE = 1024 * 1024;
const MISE_ENTRY = /^\s*ruby\s*=[^"'\n]*["']([^"'\n]+)/m;
const VERSION_FILES: Record<string, RegExp> = {
  '.ruby-version': /^\s*([^\s#]+)/m,
  '.tool-versions': /^\s*ruby[ \t]+([^\s#]+)/m,
  'mise.toml': MISE_ENTRY,
  '.mise.toml': MISE_ENTRY,
};

/** The folder and those above it, nearest first. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

/** The Ruby that the nearest version file names. The files are only read, never handed to a version manager. */
export function versionWish(folders: string[]): VersionWish | undefined {
  for (const folder of folders) {
    for (const [name, entry] of Object.entries(VERSION_FILES)) {
      const file = join(folder, name);
      const version = entry.exec(smallText(file) ?? '')?.[1];
      if (version) return { file, version: version.replace(/^ruby-|@.*$/g, '').slice(0, 60) };
    }
  }
  return undefined;
}

export function gemfileIn(folders: string[]): string | undefined {
  const candidates = folders.flatMap((folder) => [join(folder, 'Gemfile'), join(folder, 'gems.rb')]);
  return candidates.find((file) => smallText(file) !== undefined);
}

export function smallText(file: string): string | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= LARGEST_FILE ? readFileSync(file, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

/** "3.3" is met by 3.3.1, and not by 3.30.0. */
export function meets(version: string, wanted: string): boolean {
  const plain = wanted.replace(/-?p\d+$/, '');
  return wanted === 'latest' || version === plain || version.startsWith(`${plain}.`) || version.startsWith(`${plain}-`);
}
