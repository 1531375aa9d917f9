import type { Problem } from '@cggl/fem';
import type { ModelAnalysis } from './analysis.ts';
import { steady } from './steady.ts';
import { inTime } from './time.ts';

export function analysisOf({ time }: Problem): ModelAnalysis {
  return time ? inTime : steady;
}
