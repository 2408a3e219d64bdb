import { basename } from 'node:path';
import * as vscode from 'vscode';
import { recordsByDefault, type LaunchConfiguration, type Offer } from '../../shared/launches';
import { offersOf } from '../project/offers';
import { isInside, locate } from '../workspace/locate';
import { DEBUGGER_TYPE, THIS_FILE } from './names';

export function configurationOf(name: string, launch: LaunchConfiguration): vscode.DebugConfiguration {
  return { type: DEBUGGER_TYPE, request: 'launch', name, ...launch };
}

/** The project's server, tests and specs, for the list of what can be debugged. */
export const projectConfigurations: vscode.DebugConfigurationProvider = {
  provideDebugConfigurations(folder) {
    const offers = folder ? offersOf(folder.uri.fsPath) : [];
    return [...offers.map(({ title, launch }) => configurationOf(title, launch)), THIS_FILE];
  },
};

/** Gives a launch the window's defaults. */
export const completeConfiguration: vscode.DebugConfigurationProvider = {
  /** F5 without a launch.json brings an empty configuration. */
  async resolveDebugConfiguration(folder, configuration) {
    if (configuration.request) return configuration;
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== 'ruby' || document.isUntitled) throw new Error('Open a saved Ruby file to debug it.');
    const path = document.uri.fsPath;
    const standIn = await standInFor(path, folder?.uri.fsPath);
    return { ...configuration, ...(standIn ? configurationOf(standIn.title, standIn.launch) : THIS_FILE) };
  },

  async resolveDebugConfigurationWithSubstitutedVariables(folder, configuration) {
    if (configuration.request !== 'launch') return { consoleInspect: true, ...configuration };
    const launch = configuration as vscode.DebugConfiguration & LaunchConfiguration;
    // A file that is missing is for the adapter to report.
    const project = !folder && launch.program ? await locate(launch.program).catch(() => undefined) : undefined;
    const cwd = folder?.uri.fsPath ?? project?.root;
    return { cwd, consoleInspect: true, record: recordsByDefault(launch), ...launch };
  },
};

/** What runs a file that does not run alone: its test runner, or for a controller the server. */
async function standInFor(path: string, root?: string): Promise<Pick<Offer, 'title' | 'launch'> | undefined> {
  if (!/_(test|spec)\.rb$/.test(path)) {
    return root ? offersOf(root).find(({ covers }) => covers?.some((covered) => isInside(covered, path))) : undefined;
  }
  const { testLaunch } = await import('../project/test-launch');
  return testLaunch(path, undefined, root).then((launch) => ({ title: basename(path), launch }), () => undefined);
}
