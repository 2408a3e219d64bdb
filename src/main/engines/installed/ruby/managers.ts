import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { isExecutable } from './executables';
import { smallText } from './project-files';

type Environment = Record<string, string>;

export interface ManagedRuby {
  manager: string;
  /** Its folder's name, without "ruby-". */
  version: string;
  path: string;
  /** The manager's choice outside any project. */
  isDefault: boolean;
  /** Where the manager keeps this Ruby's gems, if not inside it. */
  gemFolders: string[];
}

interface Manager {
  name: string;
  folder: string;
  defaultVersion?: string;
  gemFolders?(folderName: string, version: string): string[];
}

function managers(env: Environment): Manager[] {
  const home = env.HOME || homedir();
  const rbenv = env.RBENV_ROOT || join(home, '.rbenv');
  const mise = env.MISE_DATA_DIR || join(env.XDG_DATA_HOME || join(home, '.local', 'share'), 'mise');
  const chrubyGems = (_name: string, version: string): string[] => [join(home, '.gem', 'ruby', version)];
  return [
    { name: 'rbenv', folder: join(rbenv, 'versions'), defaultVersion: smallText(join(rbenv, 'version'))?.trim() },
    { name: 'mise', folder: join(mise, 'installs', 'ruby') },
    { name: 'asdf', folder: join(env.ASDF_DATA_DIR || join(home, '.asdf'), 'installs', 'ruby') },
    ...[env.rvm_path || join(home, '.rvm'), '/usr/local/rvm'].map((root) => ({
      name: 'rvm',
      folder: join(root, 'rubies'),
      defaultVersion: /^default=ruby-(.+)$/m.exec(smallText(join(root, 'config', 'alias')) ?? '')?.[1],
      gemFolders: (name: string) => [join(root, 'gems', name), join(root, 'gems', `${name}@global`)],
    })),
    { name: 'chruby', folder: join(home, '.rubies'), gemFolders: chrubyGems },
    { name: 'chruby', folder: '/opt/rubies', gemFolders: chrubyGems },
  ];
}

/** Every Ruby in a version manager's folder, newest first. No manager is run. */
export function managedRubies(env: Environment): ManagedRuby[] {
  const rubies = managers(env).flatMap(({ name: manager, folder, defaultVersion, gemFolders }) =>
    entriesOf(folder).map((name) => {
      const version = name.replace(/^ruby-/, '');
      const path = join(folder, name, 'bin', 'ruby');
      const gems = gemFolders?.(name, version).filter((gemFolder) => existsSync(gemFolder)) ?? [];
      return { manager, version, path, isDefault: version === defaultVersion, gemFolders: gems };
    }));
  return rubies
    .filter(({ path }) => isExecutable(path))
    .sort((one, other) => other.version.localeCompare(one.version, 'en', { numeric: true }));
}

/** As the manager would set it up. The gem folders of another Ruby would not load. */
export function withGemsOf({ gemFolders }: ManagedRuby, env: Environment): Environment {
  const rest = Object.fromEntries(Object.entries(env).filter(([name]) => !/^GEM_(HOME|PATH|ROOT)$/.test(name)));
  const [home] = gemFolders;
  if (home === undefined) return rest;
  const PATH = [...gemFolders.map((folder) => join(folder, 'bin')), env.PATH].join(delimiter);
  return { ...rest, PATH, GEM_HOME: home, GEM_PATH: `${gemFolders.join(delimiter)}${delimiter}` };
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
