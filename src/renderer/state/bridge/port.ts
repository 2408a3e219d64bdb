import type { HostMessage, HostPort } from '../../../shared/bridge';

declare global {
  interface Window {
    bindscope?: HostPort;
  }
}

export const isDesktop = window.bindscope !== undefined;

export function connectPort(onLost: () => void): HostPort {
  return window.bindscope ?? connectSocket(onLost);
}

function connectSocket(onLost: () => void): HostPort {
  const socket = new WebSocket(`ws://${location.host}/bridge${location.search}`);
  const unsent: string[] = [];
  socket.addEventListener('open', () => unsent.splice(0).forEach((text) => socket.send(text)));
  socket.addEventListener('close', onLost);
  return {
    post(message) {
      if (socket.readyState === WebSocket.CONNECTING) unsent.push(JSON.stringify(message));
      else if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
    },
    listen(listener) {
      socket.addEventListener('message', (event) => listener(JSON.parse(event.data as string) as HostMessage));
    },
  };
}
