import { X } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { IconButton } from './icon-button';

interface DialogProps {
  title: string;
  onClose(): void;
  /** Leaves out the title bar and the padding. */
  bare?: boolean;
  children: ReactNode;
}

/** A modal, open while it is mounted. The focus starts on `[data-autofocus]`, or else on the first field. */
export function Dialog({ title, onClose, bare, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    const first = element?.querySelector<HTMLElement>('[data-autofocus]') ?? element?.querySelector('input, select');
    first?.focus();
    return () => element?.close();
  }, []);

  return (
    <dialog
      ref={dialog}
      className="dialog"
      aria-label={title}
      onCancel={onClose}
      onMouseDown={(event) => bare && event.target === event.currentTarget && onClose()}
    >
      {bare ? children : (
        <>
          <div className="dialog-bar">
            <h2>{title}</h2>
            <IconButton icon={X} label="Close" onClick={onClose} />
          </div>
          <div className="dialog-body">{children}</div>
        </>
      )}
    </dialog>
  );
}

const useShownDialog = create<{ dialog?: ReactNode }>(() => ({}));
let dialogsShown = 0;

/** At once, so that the very next key goes to the dialog, or back to where the focus was. */
function mount(dialog: ReactNode): void {
  flushSync(() => useShownDialog.setState({ dialog }));
}

/** Shows the dialog that `render` returns, from outside React. It resolves with what is passed to `close`. */
export function showDialog<Answer = never>(
  render: (close: (answer?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const content = render((answer) => {
      mount(undefined);
      resolve(answer);
    });
    mount(<div key={dialogsShown++}>{content}</div>);
  });
}

/** Asks a question. The first choice is the default; Escape answers undefined. */
export function ask<Choice extends string>(
  title: string,
  text: string,
  choices: Choice[],
): Promise<Choice | undefined> {
  return showDialog<Choice>((close) => (
    <Dialog title={title} onClose={() => close()}>
      <p>{text}</p>
      <div className="dialog-actions">
        <button className="button" onClick={() => close()}>Cancel</button>
        {choices.toReversed().map((choice) => (
          <button
            key={choice}
            className={choice === choices[0] ? 'button primary' : 'button'}
            data-autofocus={choice === choices[0] || undefined}
            onClick={() => close(choice)}
          >
            {choice}
          </button>
        ))}
      </div>
    </Dialog>
  ));
}

export function DialogHost(): ReactNode {
  return useShownDialog((state) => state.dialog);
}
