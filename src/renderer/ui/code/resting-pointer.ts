import { ViewPlugin } from '@codemirror/view';

/**
 * CodeMirror gives up on a hover if the element under the pointer is redrawn while it waits, as happens when a stop's
 * marks arrive. This tells it which element is there now.
 */
export const restingPointer = ViewPlugin.fromClass(class {
  last?: { target: EventTarget | null; clientX: number; clientY: number };

  docViewUpdate(): void {
    requestAnimationFrame(() => {
      if (!(this.last?.target instanceof Node) || this.last.target.isConnected) return;
      const { clientX, clientY } = this.last;
      this.last = undefined;
      const move = new MouseEvent('mousemove', { clientX, clientY, bubbles: true });
      document.elementFromPoint(clientX, clientY)?.dispatchEvent(move);
    });
  }
}, {
  eventObservers: {
    mousemove({ target, clientX, clientY, buttons }) {
      // A made-up move would end a drag.
      this.last = buttons === 0 ? { target, clientX, clientY } : undefined;
    },
    mousedown() {
      this.last = undefined;
    },
    // A hover should not come up over what the user types.
    keydown() {
      this.last = undefined;
    },
    mouseleave() {
      this.last = undefined;
    },
  },
});
