import { useEffect, useState } from 'react';
import { messageOf } from '../../shared/user-error';

/** What `load` resolves with, or why it failed. Both are absent while it works. `load` must keep its identity. */
export function useLoaded<Value>(load: () => Promise<Value>): { value?: Value; problem?: string } {
  const [outcome, setOutcome] = useState<{ load: unknown; value?: Value; problem?: string }>();
  useEffect(() => {
    let isWanted = true;
    load().then(
      (value) => isWanted && setOutcome({ load, value }),
      (error: unknown) => isWanted && setOutcome({ load, problem: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, [load]);
  return outcome?.load === load ? outcome : {};
}
