import type { Scalar } from '@cggl/expr';

/** What a form integrates at a site. */
export interface Integrand {
  /** For a rough size, a rule of this degree will do. */
  readonly degree?: number;
  readonly scalars?: readonly Scalar[];
  /** For each vector, the factor of each test slot. */
  readonly vectors?: readonly (readonly Scalar[])[];
  /** Factors by test slot, then trial slot. */
  readonly matrix?: readonly (readonly Scalar[])[];
  /** Factors like `matrix`, of which only the diagonal is assembled, as one more vector. */
  readonly diagonal?: readonly (readonly Scalar[])[];
  /** Values to keep for each point. */
  readonly sample?: Scalar | readonly Scalar[];
  /** Integrates with the measure of the unmoved mesh. */
  readonly unmoved?: boolean;
}
