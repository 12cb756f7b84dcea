// The Solver view: the last cycle, utility, non-reliability and gap over time, and what routes would gain.

import * as api from './api.js';
import {onPress} from './dom.js';
import * as format from './format.js';
import {axis, themed, timePlot} from './plot.js';

// A gap of 0 has no place on a logarithmic axis.
const SMALLEST_GAP = 1e-12;
const GAP_TICKS = [SMALLEST_GAP, 1e-8, 1e-4, 1];

const powerOfTen = tick => (tick === 1 ? '1' : tick.toExponential(0));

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
    const logarithmic = this.#field === 'gap';
    this.#plot = timePlot(figure.querySelector('.plot'), {
      scale: logarithmic ? {distr: 3, range: () => [SMALLEST_GAP, 1]} : {range: calmRange},
      valueAxis: logarithmic ? axis(powerOfTen, {splits: () => GAP_TICKS, filter: () => GAP_TICKS})
        : axis(format.number, {space: 24, size: 54}),
      series: [{stroke: themed('--accent')}],
      leastSeconds: 10,
      onCursor: index => this.#read(index),
    });
    this.show([]);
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

const charts = [...document.querySelectorAll('#solver-view figure')].map(figure => new Chart(figure));

export const load = api.history;

export function show(cycles, {lastCycle: cycle, leader, arcs}) {
  d3.select('#cycle h2').text(cycle ? `Cycle ${cycle.number}: ${format.solve(cycle)}` : 'No cycle yet');
  d3.select('#cycle .muted').text(cycle ? [format.count(cycle.flows, 'flow'), format.count(arcs, 'arc'),
    `${format.count(cycle.metersChanged, 'meter')} changed`, `on node ${leader}`].join(' · ') : '');
  charts.forEach(chart => chart.show(cycles));
}

function describeGain({moves, throughput, possibleThroughput, meanRateGain, unsureArcs, complete}) {
  const doubt = unsureArcs === 0 ? ''
    : `That may be far too high: nobody has set the capacity of ${unsureArcs} of the arcs that they would move to. `;
  const gain = moves === 0 ? 'No flow would gain enough to move.'
    : `${format.count(moves, 'flow')} would move. The network would carry ${format.number(possibleThroughput)} Mbit/s `
      + `in place of ${format.number(throughput)}, and the mean rate would change by ${format.change(meanRateGain)}. `
      + `${doubt}A class opts in with "route": "best".`;
  return complete ? gain : `${gain} The search was cut short, so more may be possible.`;
}

onPress(d3.select('#route-gain button'), async () => {
  const text = await api.routeGain().then(describeGain, failure => `Not worked out: ${failure.message}.`);
  d3.select('#route-gain p').text(`At ${format.time(Date.now())}: ${text}`);
});
