import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';

/** Files in a temporary folder. A comment such as `# @loop`, or `<!-- # @loop -->` in ERB, names its line. */
export class Project {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'bindscope-')));
  private readonly markers = new Map<string, { path: string; line: number; source: string }>();

  constructor(files: Record<string, string | Buffer>) {
    for (const [name, text] of Object.entries(files)) this.write(name, text);
  }

  path(name: string) {
    return join(this.folder, name);
  }

  /** Text loses its first newline and its common indentation. A Buffer is written as it is. */
  write(name: string, content: string | Buffer) {
    const path = this.path(name);
    const text = typeof content === 'string' ? dedent(content) : content;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    text.toString().split('\n').forEach((source, index) => {
      const marker = /# @([\w-]+)\s*((%|--)>\s*)?$/.exec(source)?.[1];
      if (marker) this.markers.set(marker, { path, line: index + 1, source });
    });
  }

  at(marker: string) {
    const place = this.markers.get(marker);
    if (!place) throw new Error(`No line is marked @${marker}.`);
    return place;
  }

  /** The marker of a line, or FILE:LINE when it has none. */
  nameOf(path: string, line: number) {
    const marked = [...this.markers].find(([, place]) => place.path === path && place.line === line);
    return marked?.[0] ?? `${relative(this.folder, path)}:${line}`;
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

function dedent(text: string) {
  if (!text.startsWith('\n')) return text;
  const indent = /^\n*( *)/.exec(text)?.[1];
  return text.slice(1).replace(new RegExp(`^${indent}`, 'gm'), '').replace(/ +$/, '');
}
