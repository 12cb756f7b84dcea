// The Traffic view: full links, flows that are held back, the map, one flow, and the table of all.

import * as api from './api.js';
import {showFlow} from './flow.js';
import {withFill} from './load.js';
import {showMap} from './map.js';
import {intentKeyOf} from './names.js';
import {MOST_ROWS, showHeld, showLinks} from './rankings.js';
import {refresh} from './refresh.js';
import {arcsOf} from './route.js';
import {FlowTable} from './table.js';

const table = new FlowTable(refresh, toggleFlow);
const isOpen = () => !d3.select('#traffic-view').property('hidden');

let picked = null;
// Until the user picks a flow, one that is held back is shown, and stays while it is among the first.
let suggested = null;
let redraw = () => {};

async function explain(id) {
  try {
    const [explanation, trend] = await Promise.all([api.explain(id), api.trend(id)]);
    return {...explanation, trend};
  } catch (failure) {
    if (failure.status !== 404 && failure.status !== 400) {
      throw failure;
    }
    return {flow: {id, intentKey: intentKeyOf(id), path: []}, text: [failure.message], trend: []};
  }
}

function explainOneOf({items}) {
  suggested = (items.find(flow => flow.id === suggested) ?? items[0])?.id;
  return suggested ? explain(suggested) : null;
}

export function load() {
  const held = api.flows({heldBack: true, sort: '-dropped', limit: MOST_ROWS});
  return Promise.all([api.arcs(), held, api.flows(table.query), picked ? explain(picked) : held.then(explainOneOf)]);
}

export function show(loaded, status) {
  const [arcPage, held, flows, explanation] = loaded;
  const kind = d3.select('#load-kind').property('value');
  const onArc = id => table.toggleArc(id);
  const flow = explanation?.flow;
  const litFlow = picked || !table.query.arc ? flow : null;
  showLinks(arcPage.items, table.query.arc, onArc);
  showHeld(held, status.mode, flow?.id, toggleFlow);
  showFlow(explanation, Boolean(picked));
  table.show(flows, picked);
  showMap(arcPage.items.map(arc => withFill(arc, kind)), {
    lit: new Set(litFlow ? arcsOf(litFlow) : [table.query.arc].filter(Boolean)),
    replaced: new Set(litFlow?.route?.replaced), bottleneck: litFlow?.heldBy && litFlow.bottleneck,
    dim: Boolean(picked || table.query.arc), onArc,
  });
  redraw = () => isOpen() && show(loaded, status);
}

/** Lists the flows that have this text, when the view is next shown. */
export function searchFor(text) {
  table.searchFor(text);
}

/** A click also brings the flow into view. The keyboard does not, so that the focused row stays in sight. */
function toggleFlow(id, clicked) {
  picked = id === picked ? null : id;
  if (picked && clicked) {
    document.querySelector('#flow').scrollIntoView({block: 'nearest'});
  }
  refresh();
}

function onKey(event) {
  if (!isOpen() || event.target.matches('input') || event.ctrlKey || event.metaKey) {
    return;
  }
  if (event.key === '/') {
    event.preventDefault();
    document.querySelector('#search').focus();
  } else if (event.key === 'Escape' && picked) {
    toggleFlow(null);
  } else if (event.key === 'Escape' && table.query.arc) {
    table.toggleArc('');
  }
}

d3.select('#close-explanation').on('click', () => toggleFlow(null));
d3.select('#load-kind').on('change', () => redraw());
d3.select(window).on('resize', () => redraw());
d3.select(document).on('keydown', onKey);
