// turbo without telemetry, which only the environment can turn off for a project, and with the checkout's pnpm.
import { delimiter, join } from 'node:path';
import { ROOT } from './workspace.js';

Object.assign(process.env, {
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_TELEMETRY_MESSAGE_DISABLED: '1',
  PATH: join(ROOT, 'node_modules', '.bin') + delimiter + process.env.PATH,
});
await import('turbo/bin/turbo');
