import * as z from 'zod';
import { create } from 'zustand';
import { persisted } from '../settings/persist';
import { currentClient, onRunEvent } from './connection';
import { valuesChanged } from './store';

const inspected = z.object({ classes: z.array(z.string()) });

/** The classes whose values are always shown by their own `inspect`. */
export const useInspectedClasses = create<z.infer<typeof inspected>>(() => ({ classes: [] }));

export const storedInspectedClasses = persisted(useInspectedClasses, {
  key: 'inspected-classes',
  scope: 'project',
  schema: inspected,
  pick: (state) => state,
});

export function toggleInspectedClass(name: string): void {
  useInspectedClasses.setState(({ classes }) => (
    { classes: classes.includes(name) ? classes.filter((each) => each !== name) : [...classes, name] }
  ));
}

export function followInspectedClasses(): void {
  const send = (): void => currentClient()?.notify('bindscope/setInspectedClasses', useInspectedClasses.getState());
  onRunEvent('bindscope/engine', send);
  useInspectedClasses.subscribe(() => {
    send();
    valuesChanged();
  });
}
