// A flow's last minutes. The figures above the chart are its legend, and follow the pointer.

import {describe} from './dom.js';
import * as format from './format.js';
import {axis, themed, timePlot} from './plot.js';

// The limit of a quiet flow can be that of a whole link, and would press its traffic flat.
const MOST_LIMIT_OVER_TRAFFIC = 5;

const SERIES = [
  {field: 'demand', term: 'Demand', line: {stroke: themed('--demand'), dash: [5, 4], width: 1.5}},
  {field: 'offered', term: 'Offered', line: {stroke: themed('--offered'), fill: themed('--offered-wash'), width: 1}},
  {field: 'measured', term: 'Measured', line: {stroke: themed('--accent'), fill: themed('--measured-wash')}},
  {field: 'limit', term: 'Limit', line: {stroke: themed('--limit'), paths: uPlot.paths.stepped({align: 1})}},
];
// The lines lie over the areas.
const DRAWN = d3.sort(SERIES, series => !series.line.fill);

let present = {};
let readings = [];

function range(plot, low, high) {
  const traffic = d3.max(readings, reading => Math.max(reading.demand, reading.offered));
  return [0, 1.12 * (traffic > 0.01 ? Math.min(high, MOST_LIMIT_OVER_TRAFFIC * traffic) : high || 1)];
}

function showFigures(pointedAt) {
  const pointed = readings[pointedAt];
  const reading = pointed ?? present;
  const open = reading.demand === null && Number.isFinite(reading.limit);
  describe(d3.select('#figures'), SERIES.map(({field, term}) => (
    {field, term, text: field === 'demand' && open ? 'open' : format.rate(reading[field])})))
    .attr('class', ({field}) => field);
  d3.select('#trend-time').text(pointed ? `Mbit/s at ${format.time(pointed.timeMillis)}` : 'Mbit/s');
}

const chart = timePlot(document.querySelector('#trend'), {
  scale: {range}, valueAxis: axis(format.number, {space: 24, size: 46}), series: DRAWN.map(series => series.line),
  leastSeconds: 60, onCursor: showFigures,
});

export function showTrend(flow, newReadings) {
  [present, readings] = [flow, newReadings];
  chart.root.hidden = readings.length === 0;
  chart.setData([readings.map(reading => reading.timeMillis / 1000),
    ...DRAWN.map(({field}) => readings.map(reading => reading[field]))]);
  showFigures(chart.cursor.idx);
}
