import { isAbsolute, relative } from 'node:path';
import type { StackFrame } from '../../shared/requests/run';
import { messageOf, UserError } from '../../shared/user-error';
import type { LocalClient } from '../dap/client';

interface ReportedVariable {
  name: string;
  value: string;
  type?: string;
  scope: string;
  marks: string[];
}

interface ReportedFrame {
  index: number;
  name: string;
  file: string | null;
  line: number | null;
  variables: ReportedVariable[];
}

export interface Report {
  frames: ReportedFrame[];
  totalFrames: number;
  evaluations: { expression: string; result?: string; type?: string; error?: string }[];
}

const LISTED_FRAMES = 200;

/** The variables are read before any expression runs. */
export async function gatherReport(
  client: LocalClient,
  threadId: number,
  selected: number,
  expressions: string[],
): Promise<Report> {
  const { stackFrames, totalFrames } = await client.request('stackTrace', { threadId });
  const frameId = stackFrames[selected]?.id;
  if (frameId === undefined)
    throw new UserError(`There is no frame ${selected}: the frames are 0 to ${totalFrames - 1}.`);

  const report: Report = { frames: [], totalFrames, evaluations: [] };
  for (const [index, frame] of stackFrames.entries()) {
    if (index >= LISTED_FRAMES && index !== selected) continue;
    const file = frame.source?.path ?? null;
    const variables = await variablesOf(client, frame);
    report.frames.push({ index, name: frame.name, file, line: file === null ? null : frame.line, variables });
  }
  for (const expression of expressions) {
    const outcome = await client.request('evaluate', { expression, frameId, context: 'repl' }).then(
      ({ result, type }) => ({ result, type }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    report.evaluations.push({ expression, ...outcome });
  }
  return report;
}

async function variablesOf(client: LocalClient, frame: StackFrame): Promise<ReportedVariable[]> {
  const { scopes } = await client.request('scopes', { frameId: frame.id });
  const lists = scopes
    .filter(({ expensive }) => !expensive)
    .map(async ({ name: scope, variablesReference }) => {
      const { variables } = await client.request('variables', { variablesReference });
      return variables.map(({ name, value, type, marks = [] }) => ({
        name,
        value,
        type,
        scope,
        marks: marks.map(({ text }) => text),
      }));
    });
  return (await Promise.all(lists)).flat();
}

export function reportText({ frames, totalFrames, evaluations }: Report): string {
  const lines = frames.flatMap(frameLines);
  if (totalFrames > frames.length) lines.push(`… and ${totalFrames - frames.length} more frames`);
  if (evaluations.length > 0) lines.push('');
  for (const { expression, result, error } of evaluations) {
    lines.push(error === undefined ? `${expression} => ${result}` : `${expression} raised ${error}`);
  }
  return `${lines.join('\n')}\n`;
}

function frameLines({ index, name, file, line, variables }: ReportedFrame): string[] {
  const lines = [`#${index} ${printable(name)}${file === null ? '' : ` at ${printable(shortPath(file))}:${line}`}`];
  variables.forEach(({ name: variable, value, scope, marks }, at) => {
    if (scope !== variables[at - 1]?.scope) lines.push(`  ${printable(scope)}`);
    lines.push(`    ${variable} = ${value}${marks.length > 0 ? `  (${marks.join(', ')})` : ''}`);
  });
  return lines;
}

function shortPath(path: string): string {
  const nearby = relative(process.cwd(), path);
  return nearby.startsWith('..') || isAbsolute(nearby) ? path : nearby;
}

/** Values come escaped from the agent. Names of files and methods do not. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '�');
}
