import { Pencil } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Field, FormDialog, IconButton, showDialog } from '../ui';
import { updateExceptionFilter, useBreakpoints } from './store';

const filters = [
  { id: 'uncaught', label: 'Uncaught exceptions', takesClasses: false },
  { id: 'raised', label: 'Raised exceptions', takesClasses: true },
];

export function ExceptionRows(): ReactNode {
  const exceptions = useBreakpoints((state) => state.exceptions);
  return filters.map(({ id, label, takesClasses }) => (
    <li key={id} className="row breakpoint">
      <label className="breakpoint-main">
        <input
          type="checkbox"
          checked={exceptions[id]?.enabled ?? false}
          onChange={(event) => updateExceptionFilter(id, { enabled: event.target.checked })}
        />
        <span className="breakpoint-title truncate">{label}</span>
        <span className="code muted truncate spacer">{exceptions[id]?.condition}</span>
      </label>
      {takesClasses && (
        <IconButton
          icon={Pencil}
          label={`Choose the classes of ${label.toLowerCase()}`}
          onClick={() => void showDialog((close) => <ClassesDialog id={id} title={label} close={close} />)}
        />
      )}
    </li>
  ));
}

function ClassesDialog({ id, title, close }: { id: string; title: string; close(): void }): ReactNode {
  const [classes, setClasses] = useState(useBreakpoints.getState().exceptions[id]?.condition ?? '');
  const save = (): void => updateExceptionFilter(id, { enabled: true, condition: classes.trim() || undefined });
  return (
    <FormDialog title={title} submitLabel="Save" onSubmit={save} onClose={close}>
      <Field
        label="Classes"
        placeholder="ArgumentError, KeyError"
        hint="It stops for these classes and their subclasses. Leave it empty to stop for all."
        value={classes}
        onChange={setClasses}
      />
    </FormDialog>
  );
}
