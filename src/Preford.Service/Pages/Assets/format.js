// Numbers, times and versions, as the pages write them.

const DAY_MS = 86_400_000;

export const CHANGES = {
  uploaded: 'uploaded',
  rolledBack: 'rolled back',
  frozen: 'frozen',
  unfrozen: 'unfrozen',
  interleavingStarted: 'interleaving started',
  interleavingEnded: 'interleaving ended',
  takenOver: 'the incumbent took over',
  forgot: 'forgot a user',
};

export const count = number => number.toLocaleString('en');

export const counted = (number, noun, plural = `${noun}s`) => `${count(number)} ${number === 1 ? noun : plural}`;

export const percent = (fraction, decimals = 1) => `${(100 * fraction).toFixed(decimals)}%`;

export const score = number => number.toFixed(3).replace('-', '−');

/** A change of share in percentage points, or nothing if it would be written as zero. */
export function points(change) {
  const size = Math.abs(100 * change).toFixed(1);
  return Number(size) === 0 ? '' : `${change > 0 ? '+' : '−'}${size}`;
}

/** The time of day, with the date in place of the seconds unless it is today. */
export function moment(time) {
  const date = new Date(time);
  return date.toDateString() === new Date().toDateString() ? clock(date, true) : `${day(date)}, ${clock(date, false)}`;
}

export const describeVersion = ({ version, time, change }) =>
  [`Version ${version} at ${moment(time)}`, CHANGES[change]].filter(Boolean).join(', ');

/** A label on an axis of time, as fine as the axis's span calls for. */
export const tick = (time, spanMs) =>
  spanMs > 3 * DAY_MS ? day(new Date(time)) : spanMs > DAY_MS / 2 ? moment(time) : clock(new Date(time), spanMs < 600_000);

export function duration(seconds) {
  const [size, unit] = [[86_400, 'day'], [3600, 'hour'], [60, 'minute']].find(([size]) => seconds % size === 0) ?? [1, 'second'];
  return seconds === size ? unit : counted(seconds / size, unit);
}

const day = date => date.toLocaleDateString('en', { month: 'short', day: 'numeric' });

const clock = (date, hasSeconds) => date.toLocaleTimeString('en-GB', { timeStyle: hasSeconds ? 'medium' : 'short' });
