// The click rate over time, in front of bars for the traffic that each rate rests on.
import { Chart } from './chart.js';
import { byId, render, svg } from './dom.js';
import { count, counted, duration, moment, percent } from './format.js';

// Tops of the axis whose quarters are whole percents.
const TOPS = [0.04, 0.08, 0.2, 0.4, 0.6, 0.8, 1];
const TALLEST_BAR = 0.3;
const FEWEST_BARS = 12;

const chart = new Chart(byId('traffic-chart'), draw);
let seconds = 1;
let points = [];

export function showTraffic(traffic) {
  seconds = traffic.seconds;
  points = traffic.points.filter(point => point.shown > 0)
    .map(({ time, shown, clicked, waiting }) =>
      ({ time: Date.parse(time), shown, clicked: clicked + waiting, rate: (clicked + waiting) / shown }));
  draw();
}

function draw() {
  byId('traffic-chart').hidden = points.length === 0;
  if (points.length === 0) {
    render(byId('traffic-note'), 'Nothing has been shown lately.');
    return;
  }

  const width = seconds * 1000;
  const times = points.map(point => point.time);
  const chosen = points[chart.chosen(times)];
  const describe = point =>
    `${moment(point.time)}: ${percent(point.rate)}, or ${count(point.clicked)} of ${counted(point.shown, 'impression')}`;
  const top = TOPS.find(top => points.every(point => point.rate <= top)) ?? 1;
  const mostShown = Math.max(...points.map(point => point.shown));
  render(byId('traffic-note'),
    chosen ? describe(chosen) : `Impressions with a click, every ${duration(seconds)}. Bars show the traffic.`);
  chart.draw({
    times,
    start: Math.min(times[0], times.at(-1) - (FEWEST_BARS - 1) * width),
    end: times.at(-1) + width,
    cursorShift: width / 2,
    top,
    description: describe(chosen ?? points.at(-1)),
    shapes: (x, y) => {
      const bar = ({ time, shown }) =>
        `M${x(time + 0.12 * width)} ${y(0)}V${y(TALLEST_BAR * top * shown / mostShown)}H${x(time + 0.88 * width)}V${y(0)}Z`;
      const spots = points.map(({ time, rate }) => `${x(time + width / 2)} ${y(rate)}`);

      // The line breaks where nothing was shown.
      const line = spots.map((spot, at) => `${times[at] - times[at - 1] <= width ? 'L' : 'M'}${spot}`);
      return [
        svg('path', { class: 'volume', d: points.map(bar).join('') }),
        svg('path', { class: 'line', d: line.join('') }),
        svg('path', { class: 'line dots', d: spots.map(spot => `M${spot}h0`).join('') }),
      ];
    },
  });
}
