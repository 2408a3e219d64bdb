import * as vscode from 'vscode';
import { configurationOf } from './configurations';
import { CommandIds } from './names';

/** Prism is loaded only for a file that may hold a test. */
const MAY_HOLD_TESTS = /Test|Spec|describe|feature|example_group/;

export const testLenses: vscode.CodeLensProvider = {
  async provideCodeLenses(document) {
    const text = document.getText();
    if (!MAY_HOLD_TESTS.test(text)) return [];
    const { runnableTests } = await import('../analysis/runnable-tests');
    return (await runnableTests(text)).map(({ line, kind }) => new vscode.CodeLens(document.lineAt(line - 1).range, {
      title: kind === 'test' ? 'Debug test' : 'Debug tests',
      command: CommandIds.debugTest,
      arguments: [document.uri, line],
    }));
  },
};

/** Without arguments, the test around the cursor. */
export async function debugTest(
  uri = vscode.window.activeTextEditor?.document.uri,
  line = (vscode.window.activeTextEditor?.selection.active.line ?? 0) + 1,
): Promise<void> {
  if (!uri) throw new Error('Open a file of tests first.');
  // The test is looked up in the saved file.
  if (!await vscode.workspace.save(uri)) return;
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const { testLaunch } = await import('../project/test-launch');
  const launch = await testLaunch(uri.fsPath, line, folder?.uri.fsPath);
  await vscode.debug.startDebugging(folder, configurationOf(`${vscode.workspace.asRelativePath(uri)}:${line}`, launch));
}
