import { Pencil } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { EXCEPTION_FILTERS } from '../../../shared/requests/breakpoints';
import { updateExceptionFilter, useBreakpoints } from '../../state/breakpoints/store';
import { Field, FormDialog, IconButton, showDialog } from '../../ui';
import { inBackground } from '../../ui/notices';

export function ExceptionRows(): ReactNode {
  const exceptions = useBreakpoints((state) => state.exceptions);
  return EXCEPTION_FILTERS.map(({ filter: id, label, description }) => (
    <li key={id} className="row breakpoint" title={description}>
      <input
        id={`exceptions-${id}`}
        type="checkbox"
        checked={exceptions[id]?.enabled ?? false}
        onChange={(event) => updateExceptionFilter(id, { enabled: event.target.checked })}
      />
      <label className="breakpoint-main" htmlFor={`exceptions-${id}`}>
        <span className="truncate">{label}</span>
        <span className="code muted truncate spacer">{exceptions[id]?.condition}</span>
      </label>
      <IconButton
        icon={Pencil}
        label={`Choose the classes for: ${label}`}
        onClick={() => inBackground(showDialog((close) => <ClassesDialog id={id} title={label} close={close} />))}
      />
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
        hint="It stops for these and their subclasses, or for all if there are none. !Name leaves a class out."
        value={classes}
        onChange={setClasses}
      />
    </FormDialog>
  );
}
