import type { Finding } from '../../shared/analysis';
import { messageOf, UserError } from '../../shared/user-error';
import { analysis } from '../analysis';
import { readSource } from '../analysis/source-text';

export interface CheckOptions {
  json?: boolean;
  hints?: boolean;
}

type FileFinding = Finding & { file: string };

/** Exits with 1 when there are findings, and with 2 when a file could not be checked. The other files still are. */
export async function check(files: string[], { json, hints }: CheckOptions): Promise<void> {
  const all: FileFinding[] = [];
  let failed = false;
  process.stdout.on('error', () => process.exit(1));
  for (const file of files) {
    try {
      const found = (await findingsIn(file)).filter(({ severity }) => hints || severity === 'warning');
      all.push(...found);
      if (!json) process.stdout.write(found.map(asText).join(''));
    } catch (error) {
      failed = true;
      console.error(`bindscope: ${messageOf(error)}`);
    }
  }
  if (json) process.stdout.write(`${JSON.stringify(all, null, 2)}\n`);
  process.exitCode = failed ? 2 : Math.min(all.length, 1);
}

async function findingsIn(file: string): Promise<FileFinding[]> {
  const { text } = await readSource(file);
  const [problem] = await analysis.syntaxErrors(text).catch((error: unknown) => {
    throw new UserError(`${file}: ${messageOf(error)}`);
  });
  if (problem) throw new UserError(`${file}:${problem.line}:${problem.column}: syntax error: ${problem.message}`);
  return (await analysis.findings(text)).map((finding) => ({ file, ...finding }));
}

function asText({ file, line, column, severity, rule, message, remedy }: FileFinding): string {
  return `${file}:${line}:${column}: ${severity}: ${message} ${remedy} [${rule}]\n`;
}
