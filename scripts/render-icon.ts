// Writes assets/icon.png, from which electron-builder makes each system's icons.
import { readFileSync } from 'node:fs';
import { launchChromium } from '../e2e/support/hosts';

void launchChromium().then(async (browser) => {
  const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
  await page.setContent(`<body style="margin: 0">${readFileSync('assets/icon.svg', 'utf8')}</body>`);
  await page.screenshot({ path: 'assets/icon.png', omitBackground: true });
  await browser.close();
});
