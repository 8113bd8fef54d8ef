// A chart over time. Its shapes stretch with the page while its labels are ordinary text, so it reads at any width.
import { html, render, svg } from './dom.js';
import { percent, tick } from './format.js';

const SIDE = 1000;
const QUARTERS = [0, 0.25, 0.5, 0.75, 1];

/** To the keyboard and to screen readers it is a slider over its points. */
export class Chart {
  #root;
  #times = [];
  #span = [0, 1];
  #chosenTime = null;

  /** `onMove` is called when the reader points at another time, or stops pointing. */
  constructor(root, onMove) {
    this.#root = root;
    const choose = index => {
      this.#chosenTime = this.#times[index] ?? null;
      onMove();
    };
    root.addEventListener('pointermove', event => choose(this.#indexAt(event.clientX)));
    root.addEventListener('pointerdown', event => choose(this.#indexAt(event.clientX)));
    root.addEventListener('pointerleave', event => event.pointerType === 'mouse' && choose(-1));
    root.addEventListener('blur', () => choose(-1));
    root.addEventListener('keydown', event => {
      const last = this.#times.length - 1;
      const now = this.chosen(this.#times) ?? last;
      const moves = { ArrowLeft: now - 1, ArrowDown: now - 1, ArrowRight: now + 1, ArrowUp: now + 1, Home: 0, End: last };
      const next = moves[event.key];
      if (next !== undefined) {
        event.preventDefault();
        choose(Math.max(0, Math.min(last, next)));
      }
    });
  }

  /** The index of the point that the reader is at, or null. */
  chosen(times) {
    return this.#chosenTime === null ? null : lastBefore(times, this.#chosenTime);
  }

  /** `shapes` gets the scales of time and of value. Values run from 0 to `top`, and time from `start` to `end`. */
  draw({ times, start = times[0], end, top, cursorShift = 0, description, shapes }) {
    [this.#times, this.#span] = [times, [start, end]];
    const x = time => (SIDE * (time - start) / (end - start)).toFixed(1);
    const y = value => (SIDE * (1 - value / top)).toFixed(1);
    const chosen = this.chosen(times);
    this.#root.ariaValueMax = times.length - 1;
    this.#root.ariaValueNow = chosen ?? times.length - 1;
    this.#root.ariaValueText = description;
    render(this.#root,
      html('div', { class: 'y-axis' }, QUARTERS.map(part => html('span', {}, percent(part * top, 0)))),
      svg('svg', { viewBox: `0 0 ${SIDE} ${SIDE}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' },
        svg('path', { class: 'grid', d: QUARTERS.map(part => `M0 ${part * SIDE}H${SIDE}`).join('') }),
        svg('g', {}, shapes(x, y)),
        chosen !== null && svg('path', { class: 'cursor', d: `M${x(times[chosen] + cursorShift)} 0V${SIDE}` })),
      html('div', { class: 'x-axis' }, ticks(start, end).map(label => html('span', {}, label))));
  }

  #indexAt(clientX) {
    const { left, width } = this.#root.querySelector('svg').getBoundingClientRect();
    const [start, end] = this.#span;
    return lastBefore(this.#times, start + (end - start) * (clientX - left) / width);
  }
}

/** A label for each quarter. One that would repeat another is blank, and the ends and the middle are the last to go. */
function ticks(start, end) {
  const labels = QUARTERS.map(part => tick(start + part * (end - start), end - start));
  return labels.map((label, at) => [0, 4, 2, 1, 3].find(other => labels[other] === label) === at ? label : '');
}

const lastBefore = (times, time) => Math.max(0, times.findLastIndex(other => other <= time));
