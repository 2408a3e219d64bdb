import { create } from 'zustand';
import { messageOf } from '../../shared/user-error';

export interface Notice {
  tone: 'info' | 'error';
  message: string;
  action?: { label: string; run(): void };
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

/** Shows a banner until it is dismissed. A notice replaces an earlier one with the same message. */
export function notify(notice: Notice): void {
  dismissNotice(notice.message);
  useNotices.setState(({ notices }) => ({ notices: [...notices.slice(-2), notice] }));
}

export function dismissNotice(message: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.message !== message) }));
}

export function notifyError(error: unknown): void {
  notify({ tone: 'error', message: messageOf(error) });
}

/** For work that nobody waits for: its failure becomes a notice. */
export function inBackground(work: Promise<unknown>): void {
  work.catch(notifyError);
}
