import { InvalidArgumentError, Option, type Command } from 'commander';
import type { EngineChoice } from '../../shared/requests/run';
import { UserError } from '../../shared/user-error';

interface OpenOptions {
  web?: boolean;
  port?: number;
  engine?: EngineChoice;
}

export function addOpenCommand(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('open the window on a file or a folder (the default command)')
    .usage('[options] [FILE|FOLDER] [-- ARGS]')
    .argument('[operands...]', 'a Ruby file or a project folder; after --, arguments for the program')
    .option('--web', 'print a URL that serves the same interface to a browser')
    .addOption(new Option('--port <number>', 'the port for --web').argParser(parsePort).implies({ web: true }))
    .addOption(new Option('--engine <engine>', 'which Ruby runs it').choices(['auto', 'embedded', 'installed']))
    .action(async (operands: string[], { web, port, engine }: OpenOptions) => {
      const { openWindow } = await import('./open-window');
      await openWindow({ ...splitOperands(operands), engine, cwd: process.cwd() }, { web, port });
    });
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

/** Commander drops the `--`, so the program's arguments are counted from the raw command line. */
function splitOperands(operands: string[]): { path?: string; args?: string[] } {
  const dashes = process.argv.indexOf('--');
  const args = dashes < 0 ? undefined : process.argv.slice(dashes + 1);
  const [path, extra] = operands.slice(0, operands.length - (args?.length ?? 0));
  if (extra !== undefined) {
    throw new UserError(`Give one file or folder, not also "${extra}". Arguments for the program go after --.`);
  }
  return { path, args };
}
