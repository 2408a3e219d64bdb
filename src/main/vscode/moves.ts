import * as vscode from 'vscode';
import type { ArgumentsOf } from '../../shared/requests';
import { DEBUGGER_TYPE } from './names';

const VARIABLE_NAME = /(?:@@?|\$)?[\p{L}_][\p{L}\p{N}_]*/u;

type Move = 'bindscope/nextBlockCall' | 'bindscope/previousBlockCall' | 'bindscope/stepBackOut';

/** What VS Code passes from the menu of a row under Variables. */
interface VariableRow {
  container: { variablesReference?: number };
  variable: { name: string };
}

/** A command that steps from the selected frame. VS Code shows the error of one that fails. */
export function moveCommand(request: Move): () => Promise<void> {
  return async () => {
    const { session, threadId, frameId } = selectedFrame();
    await session.customRequest(request, { threadId, frameId } satisfies ArgumentsOf<Move>);
  };
}

/** For a row of Variables, or else the variable at the cursor, or else one that the user names. */
export async function whoChanged(target?: VariableRow | vscode.Uri): Promise<void> {
  const { session, frameId } = selectedFrame();
  const row = target && 'variable' in target ? target : undefined;
  const name = row?.variable.name ?? await nameFromUser({ isPointedAt: target !== undefined });
  if (!name) return;
  const place = row ? { variablesReference: row.container.variablesReference } : { frameId };
  await session.customRequest('bindscope/whoChanged', { name, ...place } satisfies ArgumentsOf<'bindscope/whoChanged'>);
}

async function nameFromUser({ isPointedAt }: { isPointedAt: boolean }): Promise<string | undefined> {
  const editor = vscode.window.activeTextEditor;
  const range = editor?.document.getWordRangeAtPosition(editor.selection.active, VARIABLE_NAME);
  const value = range && editor?.document.getText(range);
  if (isPointedAt && value) return value;
  return (await vscode.window.showInputBox({ prompt: 'Go back to the last change of this variable', value }))?.trim();
}

function selectedFrame(): vscode.DebugStackFrame {
  const item = vscode.debug.activeStackItem;
  if (item && 'frameId' in item && item.session.type === DEBUGGER_TYPE) return item;
  throw new Error('Select a frame of a program that Bindscope has stopped.');
}
