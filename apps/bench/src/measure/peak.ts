// Loaded into a command before it starts, to report its peak memory on descriptor 3.
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { peakBytes } from './machine.ts';

if (isMainThread) process.once('exit', () => writeSync(3, String(peakBytes())));
