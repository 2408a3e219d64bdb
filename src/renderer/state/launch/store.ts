import * as z from 'zod';
import { create } from 'zustand';
import type { AttachArguments } from '../../../shared/requests/attach';
import type { LaunchArguments } from '../../../shared/requests/run';
import { useFiles } from '../files/store';
import { persisted } from '../settings/persist';

const launchSettings = z.object({
  /** 'current' runs whichever file the editor shows. */
  target: z.enum(['current', 'file', 'command', 'attach']),
  program: z.string(),
  command: z.array(z.string()),
  args: z.array(z.string()),
  env: z.record(z.string(), z.string()),
  cwd: z.string(),
  engine: z.enum(['auto', 'embedded', 'installed']),
  rubyPath: z.string(),
  stopOnEntry: z.boolean(),
  stepIntoLibraries: z.boolean(),
  address: z.string(),
  pathMappings: z.array(z.object({ remote: z.string(), local: z.string() })),
});

/** The token of an attach is a secret, and good for one program only, so it is not stored. */
export type LaunchSettings = z.infer<typeof launchSettings> & { token: string };

export const useLaunch = create<LaunchSettings>(() => ({
  target: 'current',
  program: '',
  command: [],
  args: [],
  env: {},
  cwd: '',
  engine: 'auto',
  rubyPath: '',
  stopOnEntry: false,
  stepIntoLibraries: false,
  address: '',
  token: '',
  pathMappings: [],
}));

export const storedLaunch = persisted(useLaunch, {
  key: 'launch',
  scope: 'project',
  schema: launchSettings,
  pick: (all) => launchSettings.parse(all),
});

/** What F5 would launch, or undefined when there is nothing to run. */
export function launchArguments(): LaunchArguments | undefined {
  const { target, program, command, args, env, cwd, engine, rubyPath, stopOnEntry, stepIntoLibraries } =
    useLaunch.getState();
  const { chosenPath, root, invokedFrom } = useFiles.getState();
  const shared = { env, cwd: cwd || root, engine, rubyPath: rubyPath || undefined, stopOnEntry, stepIntoLibraries };
  if (target === 'command') return { ...shared, command };
  const file = target === 'file' ? program : chosenPath;
  return file ? { ...shared, cwd: cwd || invokedFrom || root, program: file, args } : undefined;
}

export function attachArguments(): AttachArguments {
  const { address, token, pathMappings, stepIntoLibraries } = useLaunch.getState();
  const mappings = pathMappings.map(({ remote, local }) => ({ remoteRoot: remote, localRoot: local }));
  return { address, token: token.trim() || undefined, pathMappings: mappings, stepIntoLibraries };
}
