import * as z from 'zod';
import { create } from 'zustand';
import { persisted } from '../settings/persist';

const oneTest = z.object({ path: z.string(), line: z.number(), title: z.string() });
const wholeFile = z.object({ file: z.string() });
const lastTest = z.object({ last: z.union([oneTest, wholeFile, z.enum(['tests', 'specs'])]).optional() });

export const useLastTest = create<z.infer<typeof lastTest>>(() => ({}));

export const storedLastTest = persisted(useLastTest, {
  key: 'lastTest',
  scope: 'project',
  schema: lastTest,
  pick: (all) => all,
});
