import * as z from 'zod';
import {
  hostCalls, windowMessage, type CallArguments, type CallName, type CallResult, type HostMessage,
} from '../../shared/bridge';
import type { ChannelHistory, StoredState } from '../../shared/bridge-types';
import { messageOf, UserError } from '../../shared/user-error';
import { prewarmEmbedded } from '../engines/embedded';
import { offersOf } from '../project/offers';
import { testLaunch } from '../project/test-launch';
import { analyze } from './analysis-threads';
import { Channel } from './channel';
import { listExamples } from './examples';
import { FileWatch } from './file-watch';
import { findDefinitions, findPrintedFile } from './navigation';
import { listFolder, listProject, searchFiles } from './project-files';
import { convertToUtf8, createFile, openSource, saveSource } from './source-files';
import type { Workspace } from './workspace';

type Handlers = { [Name in CallName]: (args: CallArguments<Name>) => CallResult<Name> | Promise<CallResult<Name>> };
export type DesktopHandlers = Pick<Handlers, 'chooseToOpen' | 'setMenu' | 'setAppearance'>;

function needsDesktop(): never {
  throw new UserError('Only the desktop window can do this.');
}

const withoutDesktop = { chooseToOpen: needsDesktop, setMenu: needsDesktop, setAppearance: needsDesktop };

/** Serves one page, over either transport. Every payload is checked here. */
export class Connection {
  private readonly channels = new Map<number, Channel>();
  private readonly handlers: Handlers;
  private readonly fileWatch = new FileWatch((path) => this.send({ kind: 'fileChanged', path }));
  private root?: string;

  constructor(
    private readonly workspace: Workspace,
    private readonly send: (message: HostMessage) => void,
    desktop: DesktopHandlers = withoutDesktop,
  ) {
    this.handlers = {
      ...desktop,
      project: () => {
        const project = workspace.takeProject();
        this.root = project.root;
        prewarmEmbedded();
        return project;
      },
      open: ({ path, mayLeave }) => workspace.open(path, this.root, mayLeave),
      examples: listExamples,
      offers: () => (this.root === undefined ? [] : offersOf(this.root)),
      testLaunch: ({ path, line }) => testLaunch(path, line, this.root),
      findDefinitions: (query) => findDefinitions(query, this.root),
      findPrintedFile: (query) => findPrintedFile(query, this.root),
      listFolder: ({ path }) => listFolder(path),
      listProject: () => (this.root === undefined ? { paths: [], isComplete: true } : listProject(this.root)),
      searchFiles: ({ paths, query }) => searchFiles(paths, query),
      readSource: ({ path }) => openSource(path),
      saveSource: ({ path, text, version }) => saveSource(path, text, version),
      createFile: ({ path }) => createFile(path),
      watchFiles: ({ paths }) => this.fileWatch.watchOnly(paths),
      convertToUtf8: ({ path, from }) => convertToUtf8(path, from),
      analyze,
      resumeChannel: ({ name, channel }) => this.resume(name, channel),
      channelHistory: ({ channel }) => this.channels.get(channel)?.history(),
      loadState: () => this.loadState(),
      saveState: ({ scope, key, value }) => workspace.state(scope, this.root).save(key, value),
      setStateAside: ({ scope, key }) => workspace.state(scope, this.root).setAside(key),
    };
  }

  /** A message of no known shape is dropped, as it has no id to answer to. */
  receive(data: unknown): void {
    const message = windowMessage.safeParse(data).data;
    switch (message?.kind) {
      case 'call':
        return void this.answer(message.id, message.name, message.args);
      case 'openChannel':
        return this.hold(message.channel, new Channel(message.name));
      case 'dap':
        return this.channels.get(message.channel)?.receive(message.message);
      case 'closeChannel':
        return this.closeChannel(message.channel);
    }
  }

  close(): void {
    for (const channel of this.channels.values()) this.workspace.release(channel, this.root);
    this.channels.clear();
    this.fileWatch.watchOnly([]);
  }

  private async answer(id: number, name: string, args: unknown): Promise<void> {
    try {
      if (!Object.hasOwn(hostCalls, name)) throw new UserError(`There is no call named "${name}".`);
      const handler = this.handlers[name as CallName] as (args: unknown) => unknown;
      const result = handler(hostCalls[name as CallName].args.parse(args));
      // Without a needless wait, no event of a resumed channel can overtake its history.
      this.send({ kind: 'result', id, value: result instanceof Promise ? await result : result });
    } catch (error) {
      const message = error instanceof z.ZodError ? `Bad arguments for ${name}: ${z.prettifyError(error)}` : undefined;
      this.send({ kind: 'failure', id, message: message ?? messageOf(error) });
    }
  }

  private hold(id: number, channel: Channel): void {
    this.closeChannel(id);
    this.workspace.add(channel);
    this.channels.set(id, channel);
    channel.deliver = (message) => this.send({ kind: 'dap', channel: id, message });
  }

  private resume(name: string, id: number): ChannelHistory | undefined {
    const channel = this.workspace.adopt(name);
    if (channel) this.hold(id, channel);
    return channel?.history();
  }

  private closeChannel(id: number): void {
    const channel = this.channels.get(id);
    this.channels.delete(id);
    if (channel) void this.workspace.end(channel);
  }

  private async loadState(): Promise<StoredState> {
    const user = await this.workspace.state('user').load();
    const project = await this.workspace.state('project', this.root).load();
    return { user: user.values, project: project.values, notices: [...user.notices, ...project.notices] };
  }
}
