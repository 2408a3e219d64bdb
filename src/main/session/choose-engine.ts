import { homedir } from 'node:os';
import { basename, resolve } from 'node:path';
import type { LaunchArguments } from '../../shared/requests/run';
import { UserError } from '../../shared/user-error';
import type { EngineStarter, Program } from '../engines/engine';
import { needBeyondEmbedded } from '../engines/installed/needs';
import { findRuby, projectFolders } from '../engines/installed/ruby/find-ruby';
import { ancestors, gemfileIn, versionWish } from '../engines/installed/ruby/project-files';

/** `source` is the text of the program's file, when a file is what runs. */
export async function chooseEngine(
  program: Program,
  args: LaunchArguments,
  source: string | undefined,
): Promise<EngineStarter> {
  const debug = !args.noDebug;
  if (args.engine === 'embedded') {
    if (source !== undefined) return embedded(program, debug, 'The embedded engine was asked for.');
    throw new UserError('The embedded engine runs a Ruby file, not a command. Give "program", or use the installed engine.');
  }

  const demand = demandForInstalled(args, source);
  const reason = demand ?? (await hintForInstalled(program, source ?? ''));
  if (!reason) return embedded(program, debug, 'The project has no Gemfile or version file, and nothing in the program calls for an installed Ruby.');

  const ruby = await findRuby(program, args.rubyPath).catch((error: unknown) => {
    if (demand || !(error instanceof UserError)) throw error;
    return error;
  });
  if (ruby instanceof UserError) return embedded(program, debug, `${reason} But no installed Ruby will do. ${ruby.message}`);
  return (await import('../engines/installed')).prepareInstalled(program, ruby, { debug, reason });
}

function demandForInstalled(args: LaunchArguments, source: string | undefined): string | undefined {
  if (args.engine === 'installed') return 'The installed engine was asked for.';
  if (source === undefined) return 'A command runs on an installed Ruby.';
  return args.rubyPath ? 'The launch names a Ruby.' : undefined;
}

async function hintForInstalled(program: Program, source: string): Promise<string | undefined> {
  // A file in the home folder or above is the user's default, and marks no project.
  const aboveProjects = ancestors(program.env.HOME || homedir());
  const folders = projectFolders(program).filter((folder, index) => index === 0 || !aboveProjects.includes(folder));
  const marker = gemfileIn(folders) ?? versionWish(folders)?.file;
  if (marker) return `The project has a ${basename(marker)}.`;
  const need = await needBeyondEmbedded(resolve(program.cwd, program.script ?? ''), source);
  if (need) return `The program ${need}.`;
  return program.runInTerminal && "The program is to run in the client's terminal.";
}

async function embedded(program: Program, debug: boolean, reason: string): Promise<EngineStarter> {
  const { startEmbedded } = await import('../engines/embedded');
  return {
    start(listener) {
      const engine = startEmbedded(program, listener, { debug });
      engine.info.reason = reason;
      return engine;
    },
  };
}
