import { CircleAlert, Info, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui';
import { dismissNotice, useNotices } from '../ui/notices';

export function Notices(): ReactNode {
  return useNotices().notices.map(({ tone, message, action }) => {
    const Icon = tone === 'error' ? CircleAlert : Info;
    const dismiss = (): void => dismissNotice(message);
    return (
      <div key={message} className={`banner ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
        <Icon size={14} aria-hidden />
        <span className="spacer">{message}</span>
        {action && (
          <button
            className="banner-action"
            onClick={() => {
              dismiss();
              action.run();
            }}
          >
            {action.label}
          </button>
        )}
        <IconButton icon={X} label="Dismiss" onClick={dismiss} />
      </div>
    );
  });
}
