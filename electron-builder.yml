appId: dev.bindscope.app
productName: Bindscope
copyright: The Bindscope authors
directories:
  app: .cache/app
  buildResources: assets
  output: dist
icon: assets/icon.png
# Ruby cannot read an ASAR archive, and the agent, the standard library and the examples are all Ruby.
asar: false
# node-pty comes prebuilt, for Node and Electron alike.
npmRebuild: false
publish: null
fileAssociations:
  - ext: rb
    name: Ruby source
    mimeType: application/x-ruby
    role: Editor
    rank: Alternate
linux:
  target: [AppImage, tar.gz]
  executableName: bindscope
  category: Development
mac:
  target: dmg
  category: public.app-category.developer-tools
  # Apple silicon runs no unsigned code, so sign ad hoc. The hardened runtime serves only a notarized app.
  identity: '-'
  hardenedRuntime: false
  # As Electron does, from 44 on.
  minimumSystemVersion: '13.0'
win:
  target: nsis
nsis:
  # File associations need an installation for all users.
  perMachine: true
  oneClick: false
