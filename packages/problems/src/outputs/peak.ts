import { type OutputKind, overDomain } from './kind.ts';

export function peak(kind: 'max' | 'min'): OutputKind {
  return { beside: ['over', 'side'], read: (written) => ({ ...overDomain(written, kind), kind }) };
}
