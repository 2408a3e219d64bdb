import * as z from 'zod';
import { create } from 'zustand';
import { OFFER_KINDS, type LaunchConfiguration, type Offer } from '../../../shared/launches';
import type { AttachArguments } from '../../../shared/requests/attach';
import { relativeTo } from '../files/paths';
import { useFiles } from '../files/store';
import { persisted } from '../settings/persist';

const launchSettings = z.object({
  /** 'current' runs whichever file the editor shows. */
  target: z.enum(['current', 'file', 'command', 'attach', ...OFFER_KINDS]),
  program: z.string(),
  command: z.array(z.string()),
  args: z.array(z.string()),
  env: z.record(z.string(), z.string()),
  cwd: z.string(),
  engine: z.enum(['auto', 'embedded', 'installed']),
  rubyPath: z.string(),
  stopOnEntry: z.boolean(),
  stepIntoLibraries: z.boolean(),
  /** Of the file or the command. Left out, the command decides. */
  server: z.boolean().optional(),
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

/** The server, the tests and the specs of the project. */
export const useOffers = create<{ offers: Offer[] }>(() => ({ offers: [] }));

/** The offer that F5 would start. It stands in for a current file that does not run alone, such as a controller. */
export function chosenOffer(): Offer | undefined {
  const { target } = useLaunch.getState();
  const { chosenPath } = useFiles.getState();
  const { offers } = useOffers.getState();
  if (target !== 'current') return offers.find(({ kind }) => kind === target);
  if (chosenPath === undefined) return offers[0];
  return offers.find(({ covers }) => covers?.some((path) => (
    path === chosenPath || relativeTo(path, chosenPath) !== chosenPath
  )));
}

/** What F5 would launch, or undefined when there is nothing to run. */
export function launchArguments(): LaunchConfiguration | undefined {
  const { target, program, command, args, env, cwd, engine, rubyPath, stopOnEntry, stepIntoLibraries, server } =
    useLaunch.getState();
  const { chosenPath, root, invokedFrom } = useFiles.getState();
  const shared = { env, cwd: cwd || root, engine, rubyPath: rubyPath || undefined, stopOnEntry, stepIntoLibraries };
  const offered = chosenOffer()?.launch;
  if (offered) return { ...shared, ...offered, engine: engine === 'auto' ? engine : offered.engine };
  if (target === 'command') return { ...shared, command, server };
  const file = target === 'file' ? program : chosenPath;
  return file ? { ...shared, cwd: cwd || invokedFrom || root, program: file, args, server } : undefined;
}

export function attachArguments(): AttachArguments {
  const { address, token, pathMappings, stepIntoLibraries } = useLaunch.getState();
  const mappings = pathMappings.map(({ remote, local }) => ({ remoteRoot: remote, localRoot: local }));
  return { address, token: token.trim() || undefined, pathMappings: mappings, stepIntoLibraries };
}
