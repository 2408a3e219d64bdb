import { Command } from 'commander';
import { version } from '../../../package.json';
import { messageOf } from '../../shared/user-error';
import { addAttachCommand, addExecCommand } from './attach-commands';
import { addCheckCommand, addInspectCommand } from './inspect-commands';
import { addOpenCommand } from './open';
import { addTraceCommand } from './trace-command';

const program = new Command('bindscope')
  .description('A debugger for Ruby, built around the Binding')
  .version(version)
  .enablePositionalOptions()
  .showSuggestionAfterError(false)
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'bindscope:')) });

addOpenCommand(program);
addInspectCommand(program);
addTraceCommand(program);
addCheckCommand(program);
addExecCommand(program);
addAttachCommand(program);

program
  .command('dap')
  .description('speak the Debug Adapter Protocol on stdin and stdout')
  .action(async () => (await import('./dap')).serveDap());

// Inside Electron's Node mode, commander would otherwise guess that there is no script among the arguments.
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  console.error(`bindscope: ${messageOf(error)}`);
  process.exit(2);
});
