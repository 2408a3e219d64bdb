import { homedir } from 'node:os';
import { join, sep } from 'node:path';
import { recentProjects, type CallResult } from '../../shared/bridge';
import type { OpenRequest, Project, StateScope } from '../../shared/bridge-types';
import type { Channel } from './channel';
import { isInside, locate } from './locate';
import { projectFolderName, StateFolder, stateHome } from './state-folder';

/** How long a program waits for its page to come back before it is ended. */
const ORPHAN_LIFETIME_MS = 30_000;

/** What outlives a page: the open project, the stored state, and the programs being debugged. */
export class Workspace {
  root?: string;
  private request?: OpenRequest;
  private readonly stateFolders = new Map<string, StateFolder>();
  private readonly channels = new Set<Channel>();
  private readonly orphans = new Map<Channel, { root?: string; timer: NodeJS.Timeout }>();

  /** Without a path, the last project opens again. */
  async start(request: OpenRequest): Promise<void> {
    const place = request.path === undefined ? await this.lastProject() : await locate(request.path);
    this.root = place?.root;
    this.request = { ...request, path: place?.file };
  }

  /** `shownRoot` is the project of the page that asks. */
  async open(path: string, shownRoot: string | undefined, mayLeave: boolean): Promise<CallResult<'open'>> {
    const { root, file } = await locate(path);
    const staysHere = shownRoot !== undefined && (file ? isInside(shownRoot, file) : root === shownRoot);
    if (!staysHere && mayLeave) await this.start({ path });
    return { reload: !staysHere, file };
  }

  takeProject(): Project {
    const { root, request } = this;
    this.request = undefined;
    for (const [channel, orphan] of this.orphans) if (orphan.root !== root) void this.end(channel);
    return { root, request, home: homedir(), separator: sep };
  }

  state(scope: StateScope, root?: string): StateFolder {
    const path = scope === 'user' ? join(stateHome(), 'user') : join(stateHome(), 'projects', projectFolderName(root));
    const folder = this.stateFolders.get(path) ?? new StateFolder(path);
    this.stateFolders.set(path, folder);
    return folder;
  }

  add(channel: Channel): void {
    this.channels.add(channel);
  }

  /** The channel's page is gone. */
  release(channel: Channel, root: string | undefined): void {
    channel.deliver = undefined;
    if (channel.name === undefined || !this.channels.has(channel)) return void this.end(channel);
    this.orphans.set(channel, { root, timer: setTimeout(() => void this.end(channel), ORPHAN_LIFETIME_MS).unref() });
  }

  adopt(name: string): Channel | undefined {
    const channel = [...this.orphans.keys()].findLast((orphan) => orphan.name === name);
    if (channel) this.forgetOrphan(channel);
    return channel;
  }

  async end(channel: Channel): Promise<void> {
    this.forgetOrphan(channel);
    if (this.channels.delete(channel)) await channel.dispose();
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.channels].map((channel) => this.end(channel)));
    await Promise.all([...this.stateFolders.values()].map((folder) => folder.settled()));
  }

  private async lastProject(): Promise<{ root: string; file?: string } | undefined> {
    const recent = recentProjects.safeParse(await this.state('user').peek('recent')).data;
    return recent?.roots[0] === undefined ? undefined : locate(recent.roots[0]).catch(() => undefined);
  }

  private forgetOrphan(channel: Channel): void {
    clearTimeout(this.orphans.get(channel)?.timer);
    this.orphans.delete(channel);
  }
}
