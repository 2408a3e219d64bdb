import { Option, type Command } from 'commander';
import { TRACE_EVENTS } from '../../shared/requests/trace';
import type { TraceOptions } from './trace';

export function addTraceCommand(program: Command): void {
  program
    .command('trace')
    .description('run a program and write its trace events')
    .argument('<file>', 'the program')
    .argument('[args...]', "the program's arguments, after --")
    .option('--events <list>', `which to write, with commas between (default: ${TRACE_EVENTS.join(',')})`)
    .addOption(new Option('--format <format>', 'how to write them').choices(['text', 'jsonl', 'chrome']).default('text'))
    .option('--output <path>', 'the file to write (default: stdout, and the program prints to stderr)')
    .option('--libraries', 'also trace gems and the standard library')
    .addOption(new Option('--engine <engine>', 'which Ruby runs it').choices(['auto', 'embedded', 'installed']))
    .action(async (file: string, args: string[], options: TraceOptions) =>
      (await import('./trace')).trace(file, args, options),
    );
}
