import type { LaunchSettings } from '../../state/launch/store';
import { joinWords, splitWords } from './words';

type TypedKey = 'command' | 'args' | 'env' | 'pathMappings';

/** Launch settings as the user types them. */
export type LaunchForm = Omit<LaunchSettings, TypedKey> & Record<TypedKey, string>;

export function toForm(settings: LaunchSettings): LaunchForm {
  return {
    ...settings,
    command: joinWords(settings.command),
    args: joinWords(settings.args),
    env: Object.entries(settings.env).map(([name, value]) => `${name}=${value}`).join('\n'),
    pathMappings: settings.pathMappings.map(({ remote, local }) => `${remote}=${local}`).join('\n'),
  };
}

/** Throws an error that names the field at fault. */
export function fromForm(form: LaunchForm): LaunchSettings {
  const settings = {
    ...form,
    address: form.address.trim(),
    command: words(form.command, 'Command'),
    args: words(form.args, 'Arguments'),
    env: Object.fromEntries(pairs(form.env, 'Environment', 'NAME=value')),
    pathMappings: pairs(form.pathMappings, 'Path mappings', 'remote=local')
      .map(([remote, local]) => ({ remote, local: local.trim() })),
  };
  if (form.target === 'file' && !form.program) throw new Error('Name the file to run.');
  if (form.target === 'command' && settings.command.length === 0) throw new Error('Give the command to run.');
  if (form.target === 'attach' && !settings.address) throw new Error('Give the address that `bindscope exec` printed.');
  return settings;
}

function words(text: string, field: string): string[] {
  const found = splitWords(text);
  if (!found) throw new Error(`${field}: a quote or a backslash is left open.`);
  return found;
}

function pairs(text: string, field: string, shape: string): [string, string][] {
  return text.split('\n').filter((line) => line.trim()).map((line) => {
    const [, name, value = ''] = /^\s*([^=]*[^=\s])\s*=(.*)$/.exec(line) ?? [];
    if (name === undefined) throw new Error(`${field}: "${line}" is not of the form ${shape}.`);
    return [name, value];
  });
}
