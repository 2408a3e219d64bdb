import { dirname, sep } from 'node:path';
import type { CallArguments } from '../../shared/bridge';
import type { Definitions } from '../../shared/definitions';
import { libraryFolders } from '../project/libraries';
import type { SourceFolders } from '../project/named-files';
import { ProjectFolder } from '../project/project-folder';
import { search } from './analysis-threads';

/** The gems are those of the nearest Gemfile, unless the file is itself in one of them or outside the project. */
async function foldersFor(file: string, root: string, rubyPath?: string): Promise<SourceFolders> {
  const isOwn = file.startsWith(root + sep) && !file.includes(`${sep}gems${sep}`);
  const project = isOwn ? ProjectFolder.around(file, root) : new ProjectFolder(root);
  return { root, libraries: await libraryFolders(project, rubyPath) };
}

export async function findDefinitions(query: CallArguments<'findDefinitions'>, root = dirname(query.path)): Promise<Definitions> {
  return search('findDefinitions', query, await foldersFor(query.path, root, query.rubyPath));
}

export async function findPrintedFile(query: CallArguments<'findPrintedFile'>, root = query.cwd): Promise<string[]> {
  const { name, before, cwd = root ?? '', rubyPath } = query;
  if (root === undefined) return search('filesPrintedAs', name, before, sep, { root: name, libraries: [] });
  return search('filesPrintedAs', name, before, cwd, await foldersFor(`${cwd}${sep}.`, root, rubyPath));
}
