import { type OutputKind, overDomain } from './kind.ts';

export const integral: OutputKind = {
  beside: ['over', 'side'],
  read: (written) => overDomain(written, 'integrate'),
};
