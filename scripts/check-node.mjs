// Runs before any package exists, and on any Node, so it is plain JavaScript.
// Electron's installer and the build `require` ES modules, which other versions refuse. `engines` has the same range.
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22)) {
  console.error(`Bindscope needs Node 20.19 or a later 20, or Node 22.12 or later. This is Node ${process.versions.node}.`);
  process.exit(1);
}
