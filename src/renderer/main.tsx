import './prelude';
import { createRoot } from 'react-dom/client';
import icon from '../../assets/icon.svg';
import { messageOf } from '../shared/user-error';
import { App } from './layout/app';
import { startWindow } from './start';
import { EmptyState } from './ui';

document.querySelector('link[rel=icon]')?.setAttribute('href', icon);
const root = createRoot(document.getElementById('root') ?? document.body);
startWindow().then(
  () => root.render(<App />),
  (error: unknown) => root.render(<EmptyState>{messageOf(error)}</EmptyState>),
);
