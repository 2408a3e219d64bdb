import path from 'node:path';
import type { Installation } from './installation';
import { RUBY_BUILD } from './vm/cruby-layout';

/** Where Ruby sees the agent. The boot snapshot remembers this, so it cannot be the real folder. */
export const AGENT_MOUNT = `${RUBY_BUILD.libraryPrefix}/bindscope`;

/**
 * Ruby sees this machine's files under their own names, with its library mounted where it was built to find it.
 * It knows only POSIX paths, so on Windows C:\work is /C:/work.
 */
export class PathMap {
  private readonly mounts: [rubyFolder: string, localFolder: string][];

  constructor({ agent, library }: Pick<Installation, 'agent' | 'library'>, private readonly platform = path) {
    this.mounts = [[AGENT_MOUNT, agent], [RUBY_BUILD.libraryPrefix, library]];
  }

  toLocal(rubyPath: string): string {
    for (const [rubyFolder, localFolder] of this.mounts) {
      if (`${rubyPath}/`.startsWith(`${rubyFolder}/`)) {
        return this.platform.join(localFolder, rubyPath.slice(rubyFolder.length));
      }
    }
    if (this.platform.sep === '/') return rubyPath;
    return rubyPath.replace(/^\/([a-z]:)(\/|$)/i, '$1/').replaceAll('/', '\\');
  }

  toRuby(localPath: string): string {
    const { sep } = this.platform;
    for (const [rubyFolder, localFolder] of this.mounts) {
      if (`${localPath}${sep}`.startsWith(`${localFolder}${sep}`)) {
        return rubyFolder + localPath.slice(localFolder.length).replaceAll(sep, '/');
      }
    }
    return sep === '/' ? localPath : localPath.replaceAll(sep, '/').replace(/^[a-z]:/i, '/$&');
  }

  /** Such a folder has to exist for Ruby, whether or not this machine has it. */
  leadsToLibrary(rubyPath: string): boolean {
    return RUBY_BUILD.libraryPrefix.startsWith(`${rubyPath}/`);
  }
}
