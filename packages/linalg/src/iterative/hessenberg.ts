/** The least-squares problem of GMRES, kept triangular by Givens rotations. */
export class Hessenberg {
  private readonly columns: number[][] = [];
  private readonly rotations: [cos: number, sin: number][] = [];
  private readonly side: number[];

  constructor(residual: number) {
    this.side = [residual];
  }

  /** Adds a column, and gives the residual that is left. */
  add(column: number[]): number {
    const k = this.columns.push(column) - 1;
    this.rotations.forEach(([cos, sin], i) => {
      [column[i], column[i + 1]] = [
        cos * column[i] + sin * column[i + 1],
        cos * column[i + 1] - sin * column[i],
      ];
    });
    const length = Math.hypot(column[k], column[k + 1]);
    const [cos, sin] = [column[k] / length, column[k + 1] / length];
    this.rotations.push([cos, sin]);
    column[k] = length;
    this.side.push(-sin * this.side[k]);
    this.side[k] *= cos;
    return Math.abs(this.side[k + 1]);
  }

  solve(): number[] {
    const y = this.side.slice(0, -1);
    for (let j = y.length - 1; j >= 0; j--) {
      y[j] /= this.columns[j][j];
      for (let i = 0; i < j; i++) y[i] -= this.columns[j][i] * y[j];
    }
    return y;
  }
}
