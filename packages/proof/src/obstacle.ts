/** What keeps a problem from being proved. The message names the term, in the words of the case. */
export class Obstacle extends Error {}
