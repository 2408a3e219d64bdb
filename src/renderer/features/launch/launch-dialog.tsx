import { useState, type ReactNode } from 'react';
import { isServer } from '../../../shared/launches';
import { relativeTo, resolveFrom } from '../../state/files/paths';
import { useFiles } from '../../state/files/store';
import { useLaunch, useOffers } from '../../state/launch/store';
import { Field, FormDialog } from '../../ui';
import { fromForm, toForm, type LaunchForm } from './form';
import { splitWords } from './words';

const targets = { current: 'Current file', file: 'A file', command: 'A command', attach: 'Attach' };
const engines = { auto: 'Automatic', embedded: 'Embedded Ruby', installed: 'Installed Ruby' };

const fields = {
  program: { label: 'File', placeholder: 'bin/main.rb' },
  command: {
    label: 'Command',
    placeholder: 'bundle exec rake test',
    hint: 'Quotes work as in a shell; nothing is expanded.',
  },
  args: { label: 'Arguments', placeholder: '--verbose "two words"' },
  cwd: { label: 'Working folder', placeholder: "The project's folder" },
  env: { label: 'Environment', placeholder: 'NAME=value', hint: 'One variable a line.', rows: 2 },
  rubyPath: { label: 'Path of the installed Ruby', placeholder: 'Found automatically' },
  address: { label: 'Address', hint: 'As printed by: bindscope exec -- COMMAND' },
  token: { label: 'Token', hint: 'Only a HOST:PORT address needs one. It is not stored.' },
  pathMappings: {
    label: 'Path mappings',
    placeholder: '/app=.',
    hint: 'One remote=local pair a line, for a program in a container or on another machine.',
    rows: 2,
  },
};

const fieldsOfTarget: Record<LaunchForm['target'], (keyof typeof fields)[]> = {
  current: ['args', 'cwd', 'env'],
  file: ['program', 'args', 'cwd', 'env'],
  command: ['command', 'cwd', 'env'],
  attach: ['address', 'token', 'pathMappings'],
  server: ['env'],
  tests: ['env'],
  specs: ['env'],
};

interface LaunchDialogProps {
  /** Opens on the fields for attaching, and is submitted to attach now. */
  toAttach?: boolean;
  onSaved?(): void;
  close(): void;
}

export function LaunchDialog({ toAttach, onSaved, close }: LaunchDialogProps): ReactNode {
  const { root, home, separator } = useFiles.getState();
  const [form, setForm] = useState(() => {
    const settings = { ...useLaunch.getState(), ...(toAttach && { target: 'attach' as const }) };
    return toForm({ ...settings, program: relativeTo(root, settings.program), cwd: relativeTo(root, settings.cwd) });
  });

  const offered = Object.fromEntries(useOffers().offers.map(({ kind, title }) => [kind, title]));

  function save(): void {
    const { program, cwd, pathMappings, ...rest } = fromForm(form);
    const absolute = (path: string): string => path && resolveFrom(root ?? home, path, { home, separator });
    const mappings = pathMappings.map(({ remote, local }) => ({ remote, local: absolute(local) }));
    useLaunch.setState({ ...rest, program: absolute(program), cwd: absolute(cwd), pathMappings: mappings });
    onSaved?.();
  }

  const field = (key: keyof typeof fields): ReactNode => (
    <Field key={key} {...fields[key]} value={form[key]} onChange={(value) => setForm({ ...form, [key]: value })} />
  );
  const choice = (key: 'target' | 'engine', legend: string, labels: Record<string, string>): ReactNode => (
    <fieldset className="choices">
      <legend>{legend}</legend>
      {Object.entries(labels).map(([value, label]) => (
        <label key={value} className="check">
          <input
            type="radio"
            name={key}
            checked={form[key] === value}
            onChange={() => setForm({ ...form, [key]: value })}
          />
          {label}
        </label>
      ))}
    </fieldset>
  );

  return (
    <FormDialog
      title={toAttach ? 'Attach to a program' : 'Launch settings'}
      submitLabel={toAttach ? 'Attach' : 'Save'}
      onSubmit={save}
      onClose={close}
    >
      {!toAttach && choice('target', 'What F5 starts in this project', { ...offered, ...targets })}
      {fieldsOfTarget[form.target].map(field)}
      {(form.target === 'file' || form.target === 'command') && (
        <label className="check field-check">
          <input
            type="checkbox"
            checked={isServer({ server: form.server, command: form.target === 'command' ? splitWords(form.command) : [] })}
            onChange={(event) => setForm({ ...form, server: event.target.checked })}
          />
          It is a server: it keeps running while a test runs
        </label>
      )}
      {form.target !== 'attach' && choice('engine', 'Engine', engines)}
      {form.target !== 'attach' && form.engine !== 'embedded' && field('rubyPath')}
    </FormDialog>
  );
}
