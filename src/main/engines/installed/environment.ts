import { delimiter, join } from 'node:path';
import { cacheFolder } from '../cache-folder';

const BOOT_FOLDER = join(__dirname.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'), '..', 'agent', 'installed', 'boot');
const BOOT_FEATURE = 'bindscope_boot';

export interface AgentSettings {
  /** Absent for a run without debugging, which still has `debugger` and the helpers. */
  address?: string;
  /** Ruby holds back what it prints to a pipe, while a user expects to see it at once. */
  unbuffered: boolean;
}

/** The environment that makes a Ruby load the agent first. The agent's Handover undoes it. */
export function withAgent(env: Record<string, string>, settings: AgentSettings): Record<string, string> {
  // RUBYOPT has no way to quote a space.
  const folder = /\s/.test(BOOT_FOLDER) ? BOOT_FOLDER : undefined;
  const option = `-r${folder ? BOOT_FEATURE : join(BOOT_FOLDER, `${BOOT_FEATURE}.rb`)}`;
  const output = settings.unbuffered ? 'unbuffered' : '';
  const prefixed = (first: string, rest: string | undefined, separator: string): string =>
    rest === undefined ? first : `${first}${separator}${rest}`;
  return {
    ...env,
    BINDSCOPE_AGENT: [output, settings.address, option, folder, cacheFolder()].join('\n'),
    RUBYOPT: prefixed(option, env.RUBYOPT, ' '),
    ...(folder && { RUBYLIB: prefixed(folder, env.RUBYLIB, delimiter) }),
  };
}
