import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { LaunchArguments } from '../../shared/requests/run';
import { UserError } from '../../shared/user-error';
import { readSource } from '../analysis/source-text';
import type { EngineStarter, Program, RunInTerminal } from '../engines/engine';
import type { Reach } from '../engines/history';
import { chooseEngine } from './choose-engine';
import type { Paths } from './paths';

/** A checked request to run or attach to a program, ready to start any number of times. */
export interface Launch extends EngineStarter {
  /** The program is not the session's own, so it outlives the session. */
  attached?: boolean;
  /** The real path of the Ruby file, when a file is what runs. */
  programPath?: string;
  stopOnEntry: boolean;
  stepIntoLibraries?: boolean;
  consoleInspect?: boolean;
  noDebug?: boolean;
  /** What an engine that does not always record should. */
  record?: Reach;
  recordMemoryMb?: number;
  /** The client shows a terminal, and acknowledges output. */
  terminal: boolean;
  /** Otherwise the program finds its stdin at its end. */
  inputOpen: boolean;
}

const SCRATCH_PROGRAM = join(__dirname, '..', 'agent', 'scratch.rb');

export async function prepareLaunch(
  args: LaunchArguments,
  paths: Paths,
  runInTerminal?: RunInTerminal,
): Promise<Launch> {
  const script = args.scratch ? SCRATCH_PROGRAM : args.program;
  if (script && args.command) throw new UserError('Give either "program" or "command", not both.');
  if (!script && !args.command?.length) throw new UserError('Give "program", the Ruby file to run, or "command".');

  const cwd = resolve(args.cwd ?? '.');
  if (!(await stat(cwd).catch(() => undefined))?.isDirectory()) {
    throw new UserError(`The working folder ${cwd} does not exist or is not a folder.`);
  }
  const source = script ? await readSource(resolve(cwd, script)) : undefined;
  const { command, terminal } = args;
  const env = environment(args.env);
  const program: Program = { script, command, args: args.args ?? [], cwd, env, terminal, runInTerminal };
  return {
    ...(await chooseEngine(program, args, source?.text)),
    programPath: script ? paths.register(resolve(cwd, script)) : undefined,
    stopOnEntry: args.stopOnEntry ?? false,
    stepIntoLibraries: args.stepIntoLibraries,
    consoleInspect: args.consoleInspect,
    noDebug: args.noDebug,
    record: args.record && !args.noDebug ? reachOf(args.record) : undefined,
    recordMemoryMb: args.recordMemoryMb,
    terminal: terminal !== undefined,
    inputOpen: terminal !== undefined || args.keepInputOpen === true,
  };
}

export const reachOf = (record: true | 'stops'): Reach => (record === true ? 'lines' : 'stops');

function environment(changes: LaunchArguments['env']): Record<string, string> {
  const entries = Object.entries({ ...process.env, ...changes });
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}
