export { connectTrace } from './connect';
export { TraceActions, TracePanel } from './trace-panel';
