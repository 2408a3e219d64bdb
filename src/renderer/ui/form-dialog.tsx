import { useState, type FormEvent, type ReactNode } from 'react';
import { messageOf } from '../../shared/user-error';
import { Dialog } from './dialog';
import { inBackground } from './notices';

interface FormDialogProps {
  title: string;
  submitLabel: string;
  /** What it throws is shown, and the dialog stays open. */
  onSubmit(): void | Promise<void>;
  onClose(): void;
  children: ReactNode;
}

export function FormDialog({ title, submitLabel, onSubmit, onClose, children }: FormDialogProps): ReactNode {
  const [problem, setProblem] = useState<string>();

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    try {
      await onSubmit();
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <form onSubmit={(event) => inBackground(submit(event))}>
        {children}
        <div className="dialog-actions">
          {problem && <p className="field-error spacer" role="alert">{problem}</p>}
          <button type="button" className="button" onClick={onClose}>Cancel</button>
          <button className="button primary">{submitLabel}</button>
        </div>
      </form>
    </Dialog>
  );
}
