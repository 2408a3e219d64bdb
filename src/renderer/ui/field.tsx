import { useId, type ReactNode } from 'react';

interface FieldProps {
  label: string;
  value: string;
  onChange(value: string): void;
  placeholder?: string;
  hint?: string;
  rows?: number;
  autoFocus?: boolean;
}

/** A labelled box for code, a path or a command. */
export function Field({ label, value, onChange, placeholder, hint, rows, autoFocus }: FieldProps): ReactNode {
  const id = useId();
  const Input = rows ? 'textarea' : 'input';
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Input
        id={id}
        className="input code"
        value={value}
        rows={rows}
        placeholder={placeholder}
        spellCheck={false}
        autoComplete="off"
        aria-describedby={hint && `${id}-hint`}
        data-autofocus={autoFocus || undefined}
        onChange={(event) => onChange(event.target.value)}
      />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}
