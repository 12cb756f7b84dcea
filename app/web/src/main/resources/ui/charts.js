// Utility, non-reliability and gap over time.

import * as format from './format.js';

// A gap of 0 has no place on a logarithmic axis.
const SMALLEST_GAP = 1e-12;
const GAP_TICKS = [SMALLEST_GAP, 1e-8, 1e-4, 1];
const FONT = '11px system-ui, sans-serif';

const powerOfTen = tick => (tick === 1 ? '1' : tick.toExponential(0));
const themed = name => () => getComputedStyle(document.documentElement).getPropertyValue(name);

function axis(values, more) {
  return {stroke: themed('--muted'), font: FONT, ticks: {show: false}, grid: {stroke: themed('--line'), width: 1},
    values: (plot, ticks) => ticks.map(tick => (tick === null ? '' : values(tick))), ...more};
}

/** Keeps a steady figure flat, where a fitted axis would blow up its last digits. */
function calmRange(plot, low, high) {
  const margin = Math.max(0.15 * (high - low), 0.02 * Math.abs(high), 0.001);
  return [low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin];
}

class Chart {
  #field;
  #reading;
  #plot;
  #cycles = [];

  constructor(figure) {
    this.#field = figure.dataset.field;
    this.#reading = figure.querySelector('.reading');
    const holder = figure.querySelector('.plot');
    const size = () => ({width: holder.clientWidth, height: holder.clientHeight});
    const logarithmic = this.#field === 'gap';
    this.#plot = new uPlot({
      ...size(),
      padding: [8, 24, 0, 0],
      legend: {show: false},
      cursor: {y: false, drag: {x: false}, sync: {key: 'history'}},
      scales: {
        x: {range: (plot, first, last) => [Math.min(first, last - 10), last]},
        y: logarithmic ? {distr: 3, range: () => [SMALLEST_GAP, 1]} : {range: calmRange},
      },
      axes: [
        axis(seconds => format.time(1000 * seconds), {size: 24, space: 80, grid: {show: false}}),
        logarithmic ? axis(powerOfTen, {splits: () => GAP_TICKS, filter: () => GAP_TICKS})
          : axis(format.number, {space: 24, size: 54}),
      ],
      series: [{}, {stroke: themed('--accent'), width: 2, points: {show: plot => plot.data[0].length < 3}}],
      hooks: {setCursor: [plot => this.#read(plot.cursor.idx)]},
    }, [[], []], holder);
    new ResizeObserver(() => this.#plot.setSize(size())).observe(holder);
  }

  show(cycles) {
    this.#cycles = cycles;
    this.#plot.root.hidden = cycles.length === 0;
    const floor = this.#field === 'gap' ? SMALLEST_GAP : -Infinity;
    this.#plot.setData([cycles.map(cycle => cycle.timeMillis / 1000),
      cycles.map(cycle => cycle[this.#field]).map(value => (Number.isFinite(value) ? Math.max(value, floor) : null))]);
    this.#read(this.#plot.cursor.idx);
  }

  #read(pointedAt) {
    const pointed = this.#cycles[pointedAt];
    const value = format.number((pointed ?? this.#cycles.at(-1))?.[this.#field]);
    this.#reading.textContent = pointed ? `${value} at ${format.time(pointed.timeMillis)}` : value;
  }
}

const charts = [...document.querySelectorAll('#charts figure')].map(figure => new Chart(figure));

export function showHistory(cycles) {
  charts.forEach(chart => chart.show(cycles));
}
