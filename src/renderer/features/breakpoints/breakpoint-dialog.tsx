import { useState, type ReactNode } from 'react';
import type { UserBreakpoint } from '../../state/breakpoints/store';
import { Field, FormDialog } from '../../ui';

export interface Rules {
  name?: string;
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
}

interface BreakpointDialogProps {
  title: string;
  kind: UserBreakpoint['kind'];
  initial?: Rules;
  focus?: keyof Rules;
  save(rules: Rules): void;
  close(): void;
}

const fields = {
  name: { label: 'Method', placeholder: 'Order#total', hint: 'Class#name, or Class.name for a class method.' },
  condition: {
    label: 'Condition',
    placeholder: 'sum > 100',
    hint: 'Ruby, run in the frame. It stops when this is truthy.',
  },
  hitCondition: {
    label: 'Hit count',
    placeholder: '>= 5',
    hint: '5 is the fifth hit, >= 5 from then on, % 5 every fifth.',
  },
  logMessage: {
    label: 'Log message',
    placeholder: 'sum is {sum}',
    hint: 'Prints this instead of stopping. Ruby goes in {braces}.',
  },
};

const fieldsOfKind: Record<UserBreakpoint['kind'], (keyof Rules)[]> = {
  line: ['condition', 'hitCondition', 'logMessage'],
  method: ['name', 'condition', 'hitCondition'],
  data: ['condition', 'hitCondition'],
};

export function BreakpointDialog({ title, kind, initial = {}, focus, save, close }: BreakpointDialogProps): ReactNode {
  const [typed, setTyped] = useState(initial);

  function submit(): void {
    const rules: Rules = Object.fromEntries(fieldsOfKind[kind].map((key) => [key, typed[key]?.trim() || undefined]));
    if (kind === 'method' && !rules.name) throw new Error('Name a method, such as Order#total.');
    if (rules.hitCondition && !/^(==?|[<>]=?|%)?\s*\d+$/.test(rules.hitCondition)) {
      throw new Error('A hit count looks like 5, >= 5 or % 5.');
    }
    save(rules);
  }

  return (
    <FormDialog title={title} submitLabel="Save" onSubmit={submit} onClose={close}>
      {fieldsOfKind[kind].map((key) => (
        <Field
          key={key}
          {...fields[key]}
          autoFocus={key === focus}
          value={typed[key] ?? ''}
          onChange={(value) => setTyped({ ...typed, [key]: value })}
        />
      ))}
    </FormDialog>
  );
}
