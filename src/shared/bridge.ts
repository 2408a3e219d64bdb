import { z } from 'zod';
import type { Project, SaveOutcome, SourceFile, StoredState, TreeEntry } from './bridge-types';

const path = z.string().min(1).max(4096).refine((text) => !text.includes('\0'), 'A path cannot hold a NUL.');
const nothing = z.object({});

/** Pairs the schema that the host checks with the type that it must answer. */
function returning<Result>() {
  return <Args extends z.ZodType>(args: Args): { args: Args; result?: Result } => ({ args });
}

/** Everything that the window can ask of its host. Both sides derive their types from this. */
export const hostCalls = {
  project: returning<Project>()(nothing),
  /** Makes a folder the project, or shows a file. The page reloads itself when the root changes. */
  open: returning<Project>()(z.object({ path })),
  listFolder: returning<TreeEntry[]>()(z.object({ path })),
  readSource: returning<SourceFile>()(z.object({ path })),
  /** `version` is that of the text that was edited; without it, whatever is on disk is replaced. */
  saveSource: returning<SaveOutcome>()(z.object({ path, text: z.string(), version: z.string().optional() })),
  loadState: returning<StoredState>()(nothing),
  saveState: returning<void>()(
    z.object({ scope: z.enum(['user', 'project']), key: z.string().regex(/^[a-z][\w.-]*$/i), value: z.unknown() }),
  ),
};

export type CallName = keyof typeof hostCalls;
export type CallArguments<Name extends CallName> = z.infer<(typeof hostCalls)[Name]['args']>;
export type CallResult<Name extends CallName> = Required<(typeof hostCalls)[Name]>['result'];

const id = z.number().int().nonnegative();

export const windowMessage = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('call'), id, name: z.string(), args: z.unknown() }),
  z.object({ kind: z.literal('openChannel'), channel: id }),
  z.object({ kind: z.literal('dap'), channel: id, message: z.unknown() }),
  z.object({ kind: z.literal('closeChannel'), channel: id }),
]);

export type WindowMessage = z.infer<typeof windowMessage>;

export type HostMessage =
  | { kind: 'result'; id: number; value: unknown }
  | { kind: 'failure'; id: number; message: string }
  | { kind: 'dap'; channel: number; message: unknown }
  | { kind: 'channelClosed'; channel: number }
  | { kind: 'command'; id: string };

/** What the preload script puts on `window.bindscope`. Under --web, a WebSocket plays its part. */
export interface HostPort {
  post(message: WindowMessage): void;
  listen(listener: (message: HostMessage) => void): void;
}
