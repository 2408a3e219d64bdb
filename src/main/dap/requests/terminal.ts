import * as z from 'zod';
import { handler, type Handlers } from '../handler';

const size = z.int().min(1).max(10_000);

export const terminalHandlers: Handlers<'bindscope/input' | 'bindscope/resize' | 'bindscope/outputShown'> = {
  'bindscope/input': handler('atOnce', {
    text: z.string().optional(),
    base64: z.base64().optional(),
    end: z.boolean().optional(),
    interrupt: z.boolean().optional(),
  }, ({ text, base64, end, interrupt }, { session }) => {
    const { engine } = session.currentRun();
    if (text) engine.writeInput(Buffer.from(text));
    if (base64) engine.writeInput(Buffer.from(base64, 'base64'));
    if (end) engine.endInput();
    if (interrupt) engine.interrupt();
  }),

  'bindscope/resize': handler('atOnce', { columns: size, rows: size }, ({ columns, rows }, { session }) =>
    session.currentRun().engine.resize(columns, rows)),

  'bindscope/outputShown': handler('atOnce', { length: z.int().min(0) }, ({ length }, { session }) =>
    session.run?.output.acknowledge(length)),
};
