import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { UserError } from '../../../shared/user-error';
import type { Program } from '../engine';
import type { Command } from './process/child';
import { executablesOnPath, isExecutable } from './ruby/executables';
import type { Ruby } from './ruby/find-ruby';
import { loginEnvironment } from './ruby/login-shell';

/** The process to start for a program. No shell reads it, so its arguments stay as they are. */
export async function commandFor({ script, command = [], args, cwd }: Program, ruby: Ruby): Promise<Command> {
  const { env } = ruby;
  if (script !== undefined) return { file: ruby.path, args: ['--', script, ...args], cwd, env };

  const [name = '', ...rest] = command;
  const found = { args: [...rest, ...args], cwd, env };
  if (name === 'ruby') return { ...found, file: ruby.path };
  if (name.includes('/')) {
    if (isExecutable(resolve(cwd, name))) return { ...found, file: name };
    if (!existsSync(resolve(cwd, name))) throw new UserError(`The command ${name} does not exist in ${cwd}.`);
    throw new UserError(`${name} is not an executable file. Run \`chmod +x\` on it, or put \`ruby\` before it.`);
  }
  const [file] = executablesOnPath(name, env.PATH);
  if (file) return { ...found, file };

  const loginPath = (await loginEnvironment(env)).PATH;
  const [loginFile] = executablesOnPath(name, loginPath);
  if (loginFile) return { ...found, file: loginFile, env: { ...env, PATH: [env.PATH, loginPath].join(delimiter) } };
  throw new UserError(`The command "${name}" was not found on PATH. Install it, or give its path.`);
}
