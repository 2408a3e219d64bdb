import { Check } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { create } from 'zustand';
import { focusByArrow } from './arrow-keys';
import { formatKeys } from './keys';
import { notifyError } from './notices';

export type MenuItem =
  | 'separator'
  | { label: string; run(): unknown; keys?: string; disabled?: boolean; checked?: boolean };

interface OpenMenu {
  x: number;
  y: number;
  items: MenuItem[];
}

const useMenu = create<{ menu?: OpenMenu }>(() => ({}));

/** Opens under an element, or at the pointer of a mouse event. */
export function showMenu(at: Element | { clientX: number; clientY: number }, items: MenuItem[]): void {
  const { left, bottom } = at instanceof Element ? at.getBoundingClientRect() : new DOMRect(at.clientX, at.clientY);
  useMenu.setState({ menu: { x: left, y: bottom + 2, items } });
}

export function MenuHost(): ReactNode {
  const menu = useMenu((state) => state.menu);
  return menu && <Menu {...menu} />;
}

function Menu({ x, y, items }: OpenMenu): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    if (!element) return;
    if (!element.open) element.showModal();
    element.style.left = `${Math.max(0, Math.min(x, innerWidth - element.offsetWidth - 4))}px`;
    element.style.top = `${Math.max(0, Math.min(y, innerHeight - element.offsetHeight - 4))}px`;
  }, [x, y, items]);

  function close(): void {
    dialog.current?.close();
    useMenu.setState({ menu: undefined });
  }

  return (
    <dialog
      ref={dialog}
      className="menu"
      aria-label="Menu"
      onCancel={close}
      onMouseDown={(event) => event.target === event.currentTarget && close()}
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={(event) => focusByArrow(event, 'button:enabled', 'vertical')}
    >
      <div role="menu">
        {items.map((item, index) => item === 'separator' ? <hr key={index} /> : (
          <button
            key={index}
            className="row menu-item"
            role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
            aria-checked={item.checked}
            disabled={item.disabled}
            onMouseMove={(event) => event.currentTarget.focus()}
            onClick={() => {
              close();
              Promise.resolve().then(item.run).catch(notifyError);
            }}
          >
            <span className="menu-check">{item.checked && <Check size={14} aria-hidden />}</span>
            <span className="truncate">{item.label}</span>
            {item.keys && <span className="menu-keys" aria-hidden>{formatKeys(item.keys)}</span>}
          </button>
        ))}
      </div>
    </dialog>
  );
}
