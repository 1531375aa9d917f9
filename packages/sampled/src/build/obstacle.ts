/** What keeps a problem from the sampled check. The message is a clause, in the words of the case. */
export class SamplingObstacle extends Error {}
