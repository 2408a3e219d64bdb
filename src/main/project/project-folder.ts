import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { isExecutable } from '../engines/installed/ruby/executables';
import { ancestors, gemfileIn, smallText } from '../engines/installed/ruby/project-files';
import { filesUnder } from './files-under';

/** What a project's files say about it. None of them is run. */
export class ProjectFolder {
  constructor(readonly root: string) {}

  /** The nearest folder with a Gemfile, since one repository may hold several apps. */
  static around(file: string, otherwise = dirname(file)): ProjectFolder {
    const gemfile = gemfileIn(ancestors(dirname(file)).filter((folder) => folder !== homedir()));
    return new ProjectFolder(gemfile ? dirname(gemfile) : otherwise);
  }

  get isRails(): boolean {
    return this.has('bin/rails') && this.has('config/application.rb');
  }

  get isBundled(): boolean {
    return this.has('Gemfile') || this.has('gems.rb');
  }

  get lockFile(): string {
    return this.read('Gemfile.lock') || this.read('gems.locked');
  }

  path(name: string): string {
    return resolve(this.root, name);
  }

  has(name: string): boolean {
    return existsSync(this.path(name));
  }

  read(name: string): string {
    return smallText(this.path(name)) ?? '';
  }

  /** The first file under a folder whose name matches, shallow ones first. */
  find(folder: string, pattern: RegExp): string | undefined {
    return filesUnder(this.path(folder)).find((path) => pattern.test(path));
  }

  /** A gem's command, under Bundler if the project uses it. */
  command(...words: string[]): string[] {
    return this.isBundled ? ['bundle', 'exec', ...words] : words;
  }

  /** An archive or a checkout from Windows can lose the mode of bin/rails. */
  rails(...words: string[]): string[] {
    return [...(isExecutable(this.path('bin/rails')) ? [] : ['ruby']), 'bin/rails', ...words];
  }
}
