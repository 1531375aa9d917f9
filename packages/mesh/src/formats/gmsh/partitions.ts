/** What a file shows of a partitioned mesh. */
export class Partitions {
  /** The highest partition that is counted or named. */
  count = 0;
  /** The partitions that have elements of their own here. */
  readonly present = new Set<number>();

  /** Notes the partitions of an entity or an element; a negative one only sees it as a ghost. */
  add(partitions: number[]): void {
    const owners = partitions.filter((partition) => partition > 0);
    if (owners.length === 1) this.present.add(owners[0]);
    for (const partition of partitions) this.count = Math.max(this.count, Math.abs(partition));
  }

  /** A warning, if the file is one piece of a split mesh. Format 2 does not say how many pieces there are. */
  warning(isCounted: boolean): string | undefined {
    const { size } = this.present;
    const total = isCounted ? this.count : Math.max(this.count, 2);
    if (size >= total || (size === 0 && !isCounted)) return undefined;
    return `the file holds only ${size} of the mesh's ${total}${isCounted ? '' : ' or more'} partitions, so the cuts count as boundary; save the mesh without -part_split`;
  }
}
