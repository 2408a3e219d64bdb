import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { findInstallation } from '../embedded/installation';
import { smallText } from './ruby/project-files';

/** Parsing waits for Prism to load, so most programs are cleared by this alone. */
const WORTH_PARSING = /\b(Thread|Ractor|Process|fork|system|spawn|exec|popen|pipe|require(_relative)?)\b|`|%x/;
const MOST_FILES = 50;

const NEEDS_OF_LIBRARIES: [RegExp, string][] = [
  [/^(socket|net\/.*|open-uri|resolv|drb(\/.*)?|openssl)$/, 'uses sockets'],
  [/^(open3|pty)$/, 'starts other processes'],
  [/^bundler\/(setup|inline)$/, 'uses Bundler'],
];

/** These are compiled into the embedded Ruby or provided by the agent, so they have no file. */
const BUILT_IN = /^(bindscope|cgi\/escape|continuation|coverage|digest\/.*|enumerator|erb\/escape|etc|fcntl|fiber|rational|complex|rbconfig(\/.*)?|set|stringio|strscan|thread|zlib)$/;

/** What a program, or a file that it requires, does that the embedded Ruby cannot. Such as "uses threads". */
export async function needBeyondEmbedded(path: string, source: string): Promise<string | undefined> {
  const files = new Map<string, string | undefined>([[path, source]]);
  for (const [file, text] of files) {
    if (text === undefined || !WORTH_PARSING.test(text)) continue;
    const { need, libraries, neighbours } = await (await import('./needs-in-source')).needsIn(text);
    const found = need ?? libraries.map((name) => needOfLibrary(name, dirname(path))).find(Boolean);
    if (found) return found;
    for (const name of neighbours) {
      const neighbour = resolve(dirname(file), name.endsWith('.rb') ? name : `${name}.rb`);
      if (files.size < MOST_FILES && !files.has(neighbour)) files.set(neighbour, smallText(neighbour));
    }
  }
  return undefined;
}

function needOfLibrary(feature: string, folder: string): string | undefined {
  const name = feature.replace(/\.(rb|so)$/, '');
  const known = NEEDS_OF_LIBRARIES.find(([pattern]) => pattern.test(name));
  if (known) return known[1];
  if (/^[./]/.test(name) || BUILT_IN.test(name)) return undefined;
  const loadPath = [folder, join(folder, 'lib'), join(folder, '..', 'lib'), ...embeddedLoadPath()];
  return loadPath.some((entry) => existsSync(join(entry, `${name}.rb`))) ? undefined : `requires ${name}`;
}

function embeddedLoadPath(): string[] {
  const inside = (folder: string): string[] =>
    existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  const { library } = findInstallation();
  const gems = inside(join(library, 'gems')).flatMap((version) => inside(join(version, 'gems')));
  return [...inside(library), ...gems.map((gem) => join(gem, 'lib'))];
}
