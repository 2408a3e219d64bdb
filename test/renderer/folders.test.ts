import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const root = resolve('src/renderer');

/** By folder, the other folders that its files import. */
function folderImports() {
  const imports = new Map<string, Set<string>>();
  for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((each) => /\.tsx?$/.test(each))) {
    const folder = dirname(name);
    const targets = imports.get(folder) ?? new Set();
    for (const { fileName } of ts.preProcessFile(readFileSync(join(root, name), 'utf8')).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      const path = resolve(root, folder, fileName);
      const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
      targets.add(relative(root, isFolder ? path : dirname(path)) || '.');
    }
    targets.delete(folder);
    imports.set(folder, targets);
  }
  return imports;
}

function circleIn(imports: Map<string, Set<string>>) {
  const cleared = new Set<string>();
  function visit(folder: string, trail: string[]): string[] | undefined {
    if (trail.includes(folder)) return [...trail.slice(trail.indexOf(folder)), folder];
    if (cleared.has(folder)) return undefined;
    const circle = [...imports.get(folder) ?? []].map((next) => visit(next, [...trail, folder])).find(Boolean);
    cleared.add(folder);
    return circle;
  }
  return [...imports.keys()].map((folder) => visit(folder, [])).find(Boolean)?.join(' → ');
}

test('no folders of the renderer import each other in a circle', () => {
  const imports = folderImports();
  expect(circleIn(imports)).toBeUndefined();
  imports.get('ui')?.add('layout');
  expect(circleIn(imports)).toContain('layout');
});
