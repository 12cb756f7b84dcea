// Charts over time, in the page's colours.

import * as format from './format.js';

const FONT = '11px system-ui, sans-serif';

export const themed = name => () => getComputedStyle(document.documentElement).getPropertyValue(name);

export function axis(values, more) {
  return {stroke: themed('--muted'), font: FONT, ticks: {show: false}, grid: {stroke: themed('--line'), width: 1},
    values: (plot, ticks) => ticks.map(tick => (tick === null ? '' : values(tick))), ...more};
}

/** Makes a chart that follows its holder's size. onCursor gets the index that is pointed at, or null. */
export function timePlot(holder, {scale, valueAxis, series, leastSeconds, onCursor}) {
  const size = () => ({width: holder.clientWidth, height: holder.clientHeight});
  const plot = new uPlot({
    ...size(),
    padding: [8, 24, 0, 0],
    legend: {show: false},
    cursor: {y: false, drag: {x: false}, points: {show: false}},
    scales: {x: {range: (self, first, last) => [Math.min(first, last - leastSeconds), last]}, y: scale},
    axes: [axis(seconds => format.time(1000 * seconds), {size: 24, space: 80, grid: {show: false}}), valueAxis],
    series: [{}, ...series.map(line => ({width: 2, points: {show: self => self.data[0].length < 3}, ...line}))],
    hooks: {setCursor: [self => onCursor(self.cursor.idx)]},
  }, [[], ...series.map(() => [])], holder);
  // A hidden view has no size.
  new ResizeObserver(() => holder.clientWidth > 0 && plot.setSize(size())).observe(holder);
  return plot;
}
