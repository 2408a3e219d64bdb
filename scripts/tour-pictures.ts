// Takes the pictures of docs/tour.md from the built app. Without a display, run it under `xvfb-run -a`.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startElectron } from '../e2e/support/hosts';
import { followTour, TOUR_PROGRAM } from '../e2e/support/tour';
import { BindscopeWindow } from '../e2e/support/window';

/** Small enough to be read at the width of a page. */
const SIZE = { width: 1180, height: 720 };

async function takePictures(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'bindscope-'));
  const path = join(folder, 'tour', 'bill.rb');
  cpSync(TOUR_PROGRAM, path);
  const host = await startElectron({ path, stateFolder: join(folder, 'state') });
  try {
    await host.page.setViewportSize(SIZE);
    await followTour(new BindscopeWindow(host), async (picture) => {
      await host.page.mouse.move(0, 0);
      await host.page.screenshot({ path: join('docs', picture), animations: 'disabled' });
    });
  } finally {
    await host.quit();
    rmSync(folder, { recursive: true, force: true });
  }
}

takePictures().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
