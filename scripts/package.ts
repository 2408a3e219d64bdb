import { packageApp } from './package-app';

packageApp(process.argv.includes('--unpacked')).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
