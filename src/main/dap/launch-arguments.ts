import * as z from 'zod';

// The arguments of `launch` and `attach`. The VS Code extension's schema for launch.json is made from these.

const text = z.string().refine((value) => !value.includes('\0'), 'holds a NUL character');
const path = text.min(1);
const size = z.int().min(1).max(10_000);
const flag = z.boolean().optional();

const stopOnEntry = flag.describe('Stop as soon as the program is under the debugger.');
const stepIntoLibraries = flag.describe('Let Step into enter gems and the standard library.');
const consoleInspect = flag.describe("Show the console's results by their own inspect method, as irb does.");

export const launchArguments = {
  program: text.optional().describe('The Ruby file to run. Give this or "command".'),
  command: z.array(text).optional().describe('A command that starts Ruby, as a list of words. No shell reads it.'),
  args: z.array(text).optional().describe("The program's arguments."),
  cwd: text.optional().describe('The working folder.'),
  env: z.record(text.regex(/^[^=]+$/), text.nullable()).optional()
    .describe('Variables to add to the environment. null removes one.'),
  engine: z.enum(['auto', 'embedded', 'installed']).optional()
    .describe('The built-in Ruby, or the one that you have installed. "auto" chooses by what the program needs.'),
  rubyPath: text.optional().describe("The installed engine's ruby, in place of the project's."),
  stopOnEntry,
  noDebug: flag.describe('Run without debugging.'),
  stepIntoLibraries,
  consoleInspect,
  record: z.union([z.boolean(), z.literal('stops')]).optional()
    .describe('Let an installed Ruby run backwards: true to every line, "stops" to the earlier stops only.'),
  recordMemoryMb: z.int().min(16).max(1 << 16).optional()
    .describe('The most memory that the recording may take, in MB. Past it the oldest history goes. 1024 by default.'),
  terminal: z.object({ columns: size, rows: size }).optional()
    .describe('For a client that draws a terminal itself, and acknowledges output with bindscope/outputShown.'),
  keepInputOpen: flag.describe('For a client that sends bindscope/input. Otherwise stdin is at its end.'),
  scratch: flag.describe('Run no program, and stop in an empty top level for a console.'),
  console: z.enum(['internalConsole', 'integratedTerminal', 'externalTerminal']).optional()
    .describe("Where the program's input and output go. A terminal needs the installed engine."),
};

export const attachArguments = {
  address: path.describe('The socket, or HOST:PORT, that `bindscope exec` printed.'),
  token: z.string().max(1000).optional().describe('The token that `bindscope exec --port` printed.'),
  pathMappings: z.array(z.object({ remoteRoot: path, localRoot: path })).optional()
    .describe("Folders that have another path on the program's machine."),
  stopOnEntry,
  stepIntoLibraries,
  consoleInspect,
};
