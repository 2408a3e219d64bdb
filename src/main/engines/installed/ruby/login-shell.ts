import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';

type Environment = Record<string, string>;

const TIMEOUT_MS = 10_000;
const KEPT = /^(PATH|GEM_HOME|GEM_PATH|RBENV_ROOT|ASDF_DATA_DIR|MISE_DATA_DIR|XDG_DATA_HOME|rvm_path|LANG|LC_ALL)=(.*)$/gm;
const START = 'bindscope-environment-starts';
const END = 'bindscope-environment-ends';

const known = new Map<string, Promise<Environment>>();

/** The variables about Ruby that the user's shell sets up, which an app started from the desktop lacks. */
export function loginEnvironment(env: Environment): Promise<Environment> {
  const shell = env.SHELL || accountShell();
  const home = env.HOME || homedir();
  const key = `${shell}\0${home}`;
  const answer = known.get(key) ?? ask(shell, home, env);
  known.set(key, answer);
  return answer;
}

function accountShell(): string {
  try {
    return userInfo().shell || '/bin/sh';
  } catch {
    return '/bin/sh';
  }
}

/** It runs in the home folder, where no shell hook can pick up a project's files. */
function ask(shell: string, home: string, env: Environment): Promise<Environment> {
  return new Promise((resolve) => {
    const child = spawn(shell, ['-i', '-l', '-c', `echo ${START}; /usr/bin/env; echo ${END}`], {
      cwd: existsSync(home) ? home : '/',
      env,
      stdio: ['ignore', 'pipe', 'ignore'],
      detached: true,
      timeout: TIMEOUT_MS,
      killSignal: 'SIGKILL',
    });
    let text = '';
    const finish = (): void => {
      const listed = text.slice(Math.max(0, text.indexOf(START))).matchAll(KEPT);
      resolve(Object.fromEntries([...listed].map(([, name, value]) => [name, value])));
    };
    child.stdout.setEncoding('utf8').on('data', (part: string) => {
      text += part;
      // A profile may start something that keeps the pipe open.
      if (text.includes(`\n${END}`)) child.stdout.destroy();
    });
    child.on('exit', (_code, signal) => signal && child.stdout.destroy());
    child.on('error', finish).on('close', finish);
  });
}
