import * as vscode from 'vscode';
import type { EngineInfo } from '../../shared/requests/run';

/** Says in the status bar which Ruby runs the program, and why. */
export function showEngineInStatusBar(): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('engine', vscode.StatusBarAlignment.Left);
  item.name = 'Bindscope engine';
  const engines = new WeakMap<vscode.DebugSession, EngineInfo>();

  function update(): void {
    const { activeDebugSession: session } = vscode.debug;
    const engine = session && engines.get(session);
    if (!engine) return item.hide();
    item.text = `$(ruby) ${engine.label}`;
    item.tooltip = engine.reason;
    item.show();
  }

  return vscode.Disposable.from(
    item,
    vscode.debug.onDidChangeActiveDebugSession(update),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (event !== 'bindscope/engine') return;
      engines.set(session, body as EngineInfo);
      update();
    }),
  );
}
