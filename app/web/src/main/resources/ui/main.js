// Fetches what the page shows, again and again, and hands it to the views. All text enters the page as text.

import * as api from './api.js';
import {showHistory} from './charts.js';
import {enableOptimize, showFailure, showStatus} from './header.js';
import {withFill} from './load.js';
import {showMap} from './map.js';
import {learnNames} from './names.js';
import {showExplanation, showFullestArcs} from './panel.js';
import {FlowTable} from './table.js';

const REFRESH_MILLIS = 2000;

const table = new FlowTable(refresh, toggleFlow);
let selected = null;
let shown = null;
let latestRefresh = 0;
let timer;

async function explainSelected() {
  const id = selected;
  try {
    return id && await api.explain(id);
  } catch (failure) {
    if (failure.status !== 404 && failure.status !== 400) {
      throw failure;
    }
    return {flow: {id, intentKey: 'No explanation', path: []}, text: [failure.message]};
  }
}

async function refresh() {
  clearTimeout(timer);
  const thisRefresh = ++latestRefresh;
  try {
    const [status, arcs, flows, history, explanation] = await Promise.all(
      [api.status(), api.arcs(), api.flows(table.query), api.history(), explainSelected()]);
    if (arcs.total !== shown?.arcs.total) {
      await learnNames();
    }
    // An answer that was overtaken would undo what the user did since.
    if (thisRefresh === latestRefresh) {
      shown = {status, arcs, flows, history, explanation, millis: Date.now()};
      draw();
      showFailure(null);
    }
  } catch (failure) {
    if (thisRefresh === latestRefresh) {
      showFailure(failure, shown?.millis);
    }
  }
  if (thisRefresh === latestRefresh && !document.hidden) {
    timer = setTimeout(refresh, REFRESH_MILLIS);
  }
}

function draw() {
  if (!shown) {
    return;
  }
  const focused = document.activeElement;
  const kind = d3.select('#load-kind').property('value');
  const arcs = shown.arcs.items.map(arc => withFill(arc, kind));
  const flow = shown.explanation?.flow;
  const onArc = id => table.toggleArc(id);
  showStatus(shown.status);
  showMap(arcs, {lit: new Set(flow?.path ?? [table.query.arc].filter(Boolean)), bottleneck: flow?.bottleneck, onArc});
  showFullestArcs(arcs, table.query.arc, onArc);
  showExplanation(shown.explanation, arcs);
  showHistory(shown.history);
  table.show(shown.flows, arcs, flow?.id);
  // A row that moves loses the focus.
  focused.focus({preventScroll: true});
}

/** A click also brings the map into view. The keyboard does not, so that the focused row stays in sight. */
function toggleFlow(id, clicked) {
  selected = id === selected ? null : id;
  if (selected && clicked) {
    document.querySelector('#network').scrollIntoView({block: 'nearest', behavior: 'smooth'});
  }
  refresh();
}

function onKey(event) {
  if (event.target.matches('input') || event.ctrlKey || event.metaKey) {
    return;
  }
  if (event.key === '/') {
    event.preventDefault();
    document.querySelector('#search').focus();
  } else if (event.key === 'Escape' && selected) {
    toggleFlow(null);
  } else if (event.key === 'Escape' && table.query.arc) {
    table.toggleArc('');
  }
}

enableOptimize(refresh);
d3.select('#close-explanation').on('click', () => toggleFlow(null));
d3.select('#load-kind').on('change', draw);
d3.select(window).on('resize', draw);
d3.select(document).on('keydown', onKey).on('visibilitychange', () => document.hidden || refresh());
refresh();
