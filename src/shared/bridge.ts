import * as z from 'zod';
import type {
  ChannelHistory, Example, Project, SaveOutcome, SearchMatch, SourceFile, StoredState, TreeEntry, UnreadableFile,
  WindowAnalysis,
} from './bridge-types';
import { definitionQuery, type Definitions } from './definitions';
import type { LaunchConfiguration, Offer } from './launches';

const path = z.string().min(1).max(4096).refine((text) => !text.includes('\0'), 'A path cannot hold a NUL.');
const id = z.number().int().nonnegative();
const nothing = z.object({});

/** Pairs the schema that the host checks with the type that it must answer. */
function returning<Result>() {
  return <Args extends z.ZodType>(args: Args): { args: Args; result?: [Result] } => ({ args });
}

const stateKey = z.object({ scope: z.enum(['user', 'project']), key: z.string().regex(/^[a-z][\w-]{0,63}$/i) });
const line = z.number().int().positive();
const position = z.object({ line, column: line });

export const analysisArguments = {
  syntaxErrors: z.tuple([z.string()]),
  isComplete: z.tuple([z.string()]),
  localsByLine: z.tuple([z.string(), line]),
  readsByLine: z.tuple([z.string(), line]),
  hoverableAt: z.tuple([z.string(), position, line.optional()]),
  usesAt: z.tuple([z.string(), position]),
  findings: z.tuple([z.string()]),
  runnableTests: z.tuple([z.string()]),
  referenceAt: z.tuple([z.string(), position, z.string()]),
  stopPositions: z.tuple([z.string(), z.array(line)]),
} satisfies { [Name in keyof WindowAnalysis]: z.ZodType<Parameters<WindowAnalysis[Name]>> };

/** Stored by the window, newest first. The host opens the first when it is given no path. */
export const recentProjects = z.object({ roots: z.array(z.string()) });

const menuCommand = z.object({
  id: z.string(),
  title: z.string(),
  group: z.enum(['File', 'Edit', 'View', 'Debug', 'Help']),
  keys: z.string().optional(),
  enabled: z.boolean(),
});

export type MenuCommand = z.infer<typeof menuCommand>;

/** Everything that the window can ask of its host. Both sides derive their types from this. */
export const hostCalls = {
  project: returning<Project>()(nothing),
  /** Says where a file or folder belongs. If that is another project, and the page may leave, a reload enters it. */
  open: returning<{ reload: boolean; file?: string }>()(z.object({ path, mayLeave: z.boolean() })),
  examples: returning<Example[]>()(nothing),
  offers: returning<Offer[]>()(nothing),
  /** How to debug the test around a line of a saved file, or all of the file's. */
  testLaunch: returning<LaunchConfiguration>()(z.object({ path, line: line.optional() })),
  findDefinitions: returning<Definitions>()(definitionQuery.extend({ rubyPath: path.optional() })),
  /** The files that a name in a program's output may stand for. `before` is the text before it. */
  findPrintedFile: returning<string[]>()(
    z.object({ name: path, before: z.string().max(1000), cwd: path.optional(), rubyPath: path.optional() }),
  ),
  listFolder: returning<TreeEntry[]>()(z.object({ path })),
  listProject: returning<{ paths: string[]; isComplete: boolean }>()(nothing),
  searchFiles: returning<SearchMatch[]>()(z.object({ paths: z.array(path).max(1000), query: z.string().min(1) })),
  readSource: returning<SourceFile | UnreadableFile>()(z.object({ path })),
  /** `version` is that of the text that was edited; without it, whatever is on disk is replaced. */
  saveSource: returning<SaveOutcome>()(z.object({ path, text: z.string(), version: z.string().optional() })),
  /** Makes an empty file, and the folders that it needs. It never replaces one. */
  createFile: returning<void>()(z.object({ path })),
  /** From now on, `fileChanged` is sent for these files and no others. */
  watchFiles: returning<void>()(z.object({ paths: z.array(path) })),
  convertToUtf8: returning<void>()(z.object({ path, from: z.string() })),
  analyze: returning<unknown>()(
    z.object({ name: z.keyof(z.object(analysisArguments)), args: z.array(z.unknown()) }),
  ),
  /** Takes over the named channel of a page that was reloaded or crashed, if there is one. */
  resumeChannel: returning<ChannelHistory | undefined>()(z.object({ name: z.string(), channel: id })),
  /** The same for a channel that this page holds. */
  channelHistory: returning<ChannelHistory | undefined>()(z.object({ channel: id })),
  loadState: returning<StoredState>()(nothing),
  saveState: returning<void>()(stateKey.extend({ value: z.unknown() })),
  /** Moves a stored value that the window cannot use out of the way, and returns a notice about it. */
  setStateAside: returning<string>()(stateKey),
  // The rest need the desktop.
  chooseToOpen: returning<string | undefined>()(z.object({ kind: z.enum(['file', 'folder']) })),
  setMenu: returning<void>()(z.object({ commands: z.array(menuCommand).max(500) })),
  setAppearance: returning<void>()(
    z.object({ zoom: z.number().min(0.5).max(3), theme: z.enum(['system', 'light', 'dark']) }),
  ),
};

export type CallName = keyof typeof hostCalls;
export type CallArguments<Name extends CallName> = z.infer<(typeof hostCalls)[Name]['args']>;
export type CallResult<Name extends CallName> = NonNullable<(typeof hostCalls)[Name]['result']>[0];

export const windowMessage = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('call'), id, name: z.string(), args: z.unknown() }),
  z.object({ kind: z.literal('openChannel'), channel: id, name: z.string().optional() }),
  z.object({ kind: z.literal('dap'), channel: id, message: z.unknown() }),
  z.object({ kind: z.literal('closeChannel'), channel: id }),
]);

export type WindowMessage = z.infer<typeof windowMessage>;

export type HostMessage =
  | { kind: 'result'; id: number; value: unknown }
  | { kind: 'failure'; id: number; message: string }
  | { kind: 'dap'; channel: number; message: unknown }
  | { kind: 'channelClosed'; channel: number }
  | { kind: 'command'; id: string }
  | { kind: 'fileChanged'; path: string }
  | { kind: 'open'; path: string };

/** What the preload script puts on `window.bindscope`. Under --web, a WebSocket plays its part. */
export interface HostPort {
  post(message: WindowMessage): void;
  listen(listener: (message: HostMessage) => void): void;
  /** Where a dropped file lives. A browser does not tell. */
  pathOf?(file: File): string;
}
