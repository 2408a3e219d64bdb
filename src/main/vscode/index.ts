// The VS Code extension. It only fills in launch arguments and forwards requests: the session does the rest.
import { join } from 'node:path';
import * as vscode from 'vscode';
import { completeConfiguration, projectConfigurations } from './configurations';
import { showEngineInStatusBar } from './engine-status';
import { moveCommand, whoChanged } from './moves';
import { CommandIds, DEBUGGER_TYPE } from './names';
import { debugTest, testLenses } from './test-lenses';

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const { debug, commands, languages, DebugConfigurationProviderTriggerKind: Trigger } = vscode;
  subscriptions.push(
    debug.registerDebugAdapterDescriptorFactory(DEBUGGER_TYPE, { createDebugAdapterDescriptor: adapter }),
    debug.registerDebugConfigurationProvider(DEBUGGER_TYPE, completeConfiguration),
    debug.registerDebugConfigurationProvider(DEBUGGER_TYPE, projectConfigurations, Trigger.Dynamic),
    showEngineInStatusBar(),
    languages.registerCodeLensProvider({ language: 'ruby', scheme: 'file' }, testLenses),
    commands.registerCommand(CommandIds.debugTest, debugTest),
    commands.registerCommand(CommandIds.nextBlockCall, moveCommand('bindscope/nextBlockCall')),
    commands.registerCommand(CommandIds.previousBlockCall, moveCommand('bindscope/previousBlockCall')),
    commands.registerCommand(CommandIds.stepBackOut, moveCommand('bindscope/stepBackOut')),
    commands.registerCommand(CommandIds.whoChanged, whoChanged),
  );
}

/** `bindscope dap`, on the Node inside VS Code. */
function adapter(): vscode.DebugAdapterExecutable {
  const words = [join(__dirname, 'cli.js'), 'dap'];
  return new vscode.DebugAdapterExecutable(process.execPath, words, { env: { ELECTRON_RUN_AS_NODE: '1' } });
}
