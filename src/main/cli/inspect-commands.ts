import { Option, type Command } from 'commander';
import type { CheckOptions } from './check';
import type { InspectOptions } from './inspect';

export function addInspectCommand(program: Command): void {
  program
    .command('inspect')
    .description("run to a line, then print the stack with each frame's variables")
    .argument('<file:line>', 'the program, and the line to stop before')
    .argument('[args...]', "the program's arguments, after --")
    .option('--frame <n>', 'the frame to evaluate in, as numbered in the output (default: 0)')
    .option('--eval <expr>', 'Ruby to evaluate there; may be repeated', (expr, all: string[] = []) => [...all, expr])
    .option('--json', 'print JSON')
    .addOption(new Option('--engine <engine>', 'which Ruby runs it').choices(['auto', 'embedded', 'installed']))
    .action(async (target: string, args: string[], options: InspectOptions) =>
      (await import('./inspect')).inspect(target, args, options),
    );
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report scope mistakes, without running anything')
    .argument('<files...>', 'Ruby files')
    .option('--json', 'print JSON')
    .option('--hints', 'also report what is true but often intended, such as shadowing')
    .action(async (files: string[], options: CheckOptions) => (await import('./check')).check(files, options));
}
