import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { RUBY_BUILD } from '../../../src/main/engines/embedded/vm/cruby-layout';
import type { BuildMachine } from './build-machine';

const PRINT_EVERY_FILE = `
  Dir.glob("**/*", base: ARGV[0]).each do |name|
    path = File.join(ARGV[0], name)
    print name, "\\0", File.size(path), "\\0", File.binread(path) if File.file?(path)
  end
  $stdout.flush
`;

/** The `js` gem needs the bridge that the patch removes. The rest is never loaded by a program. */
const LEFT_OUT = /^(4\.0\.0\/js(\.rb$|\/)|gems\/[^/]+\/(cache|doc)\/)/;

/** The library is packed inside one of the published binaries. As real files, the window can open it. */
export function extractLibrary(packed: BuildMachine, folder: string): void {
  const listing = packed.ruby('--disable-gems', '-e', PRINT_EVERY_FILE, RUBY_BUILD.libraryPrefix);
  let offset = 0;
  const field = (): string => listing.toString('utf8', offset, (offset = listing.indexOf(0, offset) + 1) - 1);
  while (offset < listing.length) {
    const [name, size] = [field(), Number(field())];
    const content = listing.subarray(offset, (offset += size));
    if (LEFT_OUT.test(name)) continue;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
