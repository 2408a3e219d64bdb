import * as z from 'zod';
import project from '../../package.json';
import { attachArguments, launchArguments } from '../../src/main/dap/launch-arguments';
import { CommandIds, DEBUGGER_TYPE, THIS_FILE } from '../../src/main/vscode/names';
import { configurationSnippets } from './snippets';

const AT_A_STOP = `debugType == '${DEBUGGER_TYPE}' && debugState == 'stopped'`;
const IN_RUBY = "editorLangId == 'ruby'";

function schemaOf(shape: z.ZodRawShape): object {
  const { properties, required } = z.toJSONSchema(z.object(shape), { io: 'input', target: 'draft-7' });
  return { properties, required };
}

const atAStop = (command: string, title: string): object => ({ command, title, enablement: AT_A_STOP });

const commands = [
  { command: CommandIds.debugTest, title: 'Debug the test at the cursor', enablement: IN_RUBY },
  { ...atAStop(CommandIds.nextBlockCall, 'Next block call'), icon: '$(sync)' },
  atAStop(CommandIds.previousBlockCall, 'Previous block call'),
  atAStop(CommandIds.stepBackOut, 'Step back out'),
  atAStop(CommandIds.whoChanged, 'Who changed this?'),
];

/** The extension's package.json. */
export const manifest = {
  name: project.name,
  displayName: 'Bindscope',
  description: 'A Ruby debugger that evaluates in any frame, steps from block call to block call, and runs backwards',
  version: project.version,
  license: project.license,
  publisher: project.name,
  icon: 'icon.png',
  categories: ['Debuggers'],
  // The first with `debug.activeStackItem`.
  engines: { vscode: '^1.90.0' },
  main: './out/main/extension.js',
  extensionKind: ['workspace'],
  activationEvents: [
    'onLanguage:ruby', `onDebugResolve:${DEBUGGER_TYPE}`, `onDebugDynamicConfigurations:${DEBUGGER_TYPE}`,
  ],
  capabilities: {
    untrustedWorkspaces: { supported: false, description: 'Debugging runs the code of the workspace.' },
    virtualWorkspaces: false,
  },
  contributes: {
    breakpoints: [{ language: 'ruby' }, { language: 'erb' }],
    // VS Code knows no ERB by itself, and sets breakpoints only in a language that it knows.
    languages: [{ id: 'erb', aliases: ['ERB'], extensions: ['.erb'] }],
    debuggers: [{
      type: DEBUGGER_TYPE,
      label: 'Bindscope',
      languages: ['ruby'],
      configurationAttributes: { launch: schemaOf(launchArguments), attach: schemaOf(attachArguments) },
      initialConfigurations: [THIS_FILE],
      configurationSnippets,
    }],
    commands: commands.map((command) => ({ ...command, category: 'Bindscope' })),
    keybindings: [{ command: CommandIds.nextBlockCall, key: 'f8', when: AT_A_STOP }],
    menus: {
      'debug/toolBar': [{ command: CommandIds.nextBlockCall, when: `debugType == '${DEBUGGER_TYPE}'`, group: 'navigation@45' }],
      'debug/variables/context': [{ command: CommandIds.whoChanged, when: AT_A_STOP, group: 'navigation' }],
      'editor/context': [{ command: CommandIds.whoChanged, when: `${AT_A_STOP} && ${IN_RUBY}`, group: 'debug' }],
    },
  },
};
