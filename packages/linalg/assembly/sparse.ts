// One instance holds one solver. Its memory is, in order: pattern and ordering; fronts; values, scales and
// vectors; the column index, once LU has needed it; the factors. The ordering's scratch lies where fronts will.

export { factorCholesky } from './cholesky';
export { dissect } from './dissect';
export { analyse, lowerEntries } from './fronts';
export { describeFront, unpackFront } from './inspect';
export { factorLu } from './lu';
export { allocateValues, begin, columns, rowStart, values } from './matrix';
export { doubles, ints, mark, peakBytes, release } from './memory';
export { allocateScales, scaleGeneral, scaleSymmetric } from './scale';
export { dropWeakest, firmness, growth } from './singular';
export { allocateVectors, BATCH, byPivot, solve } from './substitute';
export { indexColumns } from './transpose';
