import { InvalidArgumentError, Option, type Command } from 'commander';
import type { PathMapping } from '../../shared/requests/attach';
import type { AttachOptions } from './attach';
import type { ExecOptions } from './exec';
import { parsePort } from './open';

export function addExecCommand(program: Command): void {
  program
    .command('exec')
    .description('run a command so that a debugger can attach to its Ruby')
    .usage('[options] -- COMMAND')
    .argument('<command...>', 'the command and its arguments')
    .passThroughOptions()
    .option('--wait', 'hold the program until a debugger attaches')
    .option('--socket <path>', 'where to make the socket (default: in a private temporary folder)')
    .addOption(new Option('--port <number>', 'listen on 127.0.0.1 instead, with a token; 0 picks a port')
      .argParser(parsePort).conflicts('socket'))
    .addOption(new Option('--engine <engine>', 'which Ruby runs it').choices(['auto', 'installed']))
    .addOption(new Option('--launched <mode>').choices(['debug', 'plain']).hideHelp())
    .action(async (command: string[], options: ExecOptions) => (await import('./exec')).exec(command, options));
}

export function addAttachCommand(program: Command): void {
  program
    .command('attach')
    .description('open the window on a program that `bindscope exec` runs')
    .argument('<address>', 'the socket or 127.0.0.1:PORT that it printed')
    .addOption(new Option('--token <token>', 'the token that it printed').env('BINDSCOPE_TOKEN'))
    .option('--map <remote=local>', "a folder of the program's, and the same folder here; may be repeated", addMapping)
    .option('--web', 'print a URL that serves the same interface to a browser')
    .addOption(new Option('--port <number>', 'the port for --web').argParser(parsePort).implies({ web: true }))
    .action(async (address: string, options: AttachOptions) => (await import('./attach')).attach(address, options));
}

function addMapping(text: string, earlier: PathMapping[] = []): PathMapping[] {
  const [, remoteRoot, localRoot] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!remoteRoot || !localRoot) throw new InvalidArgumentError('Write REMOTE=LOCAL, such as /app=.');
  return [...earlier, { remoteRoot, localRoot }];
}
