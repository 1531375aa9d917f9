const DATE = /^(\d{1,4})[-./](\d{1,2})[-./](\d{1,4})$/;
const STAMP =
  /^(?:([\d./-]{5,10})[T ]+)?(\d{1,4}):(\d\d):(\d\d)([.,]\d{1,9})? ?([AP]M)?(?:Z|([+-]\d\d):?(\d\d))?$/i;
const DAY = 86_400;

/** Whether a cell is a time of day with seconds, after any date. */
export function isTimestamp(cell: string): boolean {
  return STAMP.test(cell);
}

/** The days since 1970 that a date may mean: one if its year comes first, and else as day-month and as month-day. */
function daysOf(date: string): number[] {
  const [a, b, c] = DATE.exec(date)?.slice(1).map(Number) ?? [];
  const readings =
    a > 31
      ? [[a, b, c]]
      : [
          [c, b, a],
          [c, a, b],
        ];
  return readings.map(([year, month, day]) =>
    month <= 12 ? Date.UTC(year, month - 1, day) / 1000 / DAY : Number.NaN,
  );
}

/** Turns a logger's timestamps, row after row, into seconds since the first. */
export class Timestamps {
  private first?: { whole: number; fraction: number };
  private last = { date: '', seconds: 0 };
  private days = 0;

  /** The seconds, or why there are none. The date may stand in the cell `before`. */
  read(cell: string, before = ''): number | string {
    const match = STAMP.exec(cell);
    if (!match) return 'is not a time such as 14:30:05';
    const [
      ,
      date = DATE.test(before) ? before : '',
      hours,
      minutes,
      whole,
      decimals = '0',
      half,
      zone,
      zoneMinutes,
    ] = match;
    const hour = half ? (Number(hours) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hours);
    const offset = zone ? 3600 * Number(zone) + 60 * Number(zone[0] + zoneMinutes) : 0;
    const seconds = 3600 * hour + 60 * Number(minutes) + Number(whole) - offset;
    const fraction = Number(decimals.replace(',', '.'));
    const { last, first } = this;
    if (first && date !== last.date) {
      const earlier = daysOf(last.date);
      const gaps = new Set(
        daysOf(date)
          .map((days, k) => days - earlier[k])
          .filter((gap) => gap > 0),
      );
      if (gaps.size !== 1 && !gaps.has(1))
        return 'has a date that does not plainly follow the one before; write dates as 2025-03-31';
      this.days += Math.min(...gaps);
    } else if (first && date === '' && seconds < last.seconds - DAY / 2) this.days++;
    this.last = { date, seconds };
    this.first ??= { whole: seconds, fraction };
    return Number((DAY * this.days + seconds - this.first.whole + fraction - this.first.fraction).toFixed(9));
  }
}
