import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { HostMessage, HostPort } from '../shared/bridge';

const { port1: own, port2: hosts } = new MessageChannel();

const port: HostPort = {
  post: (message) => own.postMessage(message),
  listen(listener) {
    own.onmessage = (event: MessageEvent<HostMessage>) => listener(event.data);
    // No sooner: Electron also runs this script for the blank document that precedes the page.
    ipcRenderer.postMessage('bindscope:connect', null, [hosts]);
  },
  // `webUtils` came in Electron 29, and `File.path` went in 32.
  pathOf: (file) => (webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path),
};

contextBridge.exposeInMainWorld('bindscope', port);
