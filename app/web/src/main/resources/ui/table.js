// The table of flows. The server searches, sorts and pages, so the page holds one screenful however many there are.

import {enableArrows} from './dom.js';
import * as format from './format.js';
import {arcNameOf, shorten} from './names.js';
import {whyHeld} from './reasons.js';

const PAGE_SIZE = 25;
const TYPING_PAUSE_MILLIS = 150;

const rateColumn = (title, field, rank = '') => (
  {title, sort: field, kind: `number ${rank}`, text: flow => format.rate(flow[field])});

// A host-to-host intent has two flows with one key; their ends tell them apart.
const ends = flow => (flow.source || flow.destination ? `${flow.source ?? 'any'} → ${flow.destination ?? 'any'}`
  : flow.ingress ?? '–');

/** The limit in force, as in the flow's chart; in brackets, one that no meter holds. */
function limit({appliedLimit, limit: wanted}) {
  return appliedLimit === null && wanted !== null ? `(${format.rate(wanted)})` : format.rate(appliedLimit);
}

function remark(flow) {
  return flow.reason ? shorten(flow.reason) : (flow.heldBy && whyHeld(flow)) ?? '–';
}

// A narrow screen leaves out the minor ones.
const COLUMNS = [
  {title: 'Intent', sort: 'id', kind: 'intent'},
  {title: 'From → to', kind: 'wide minor', text: flow => shorten(ends(flow))},
  {title: 'Class', sort: 'className', kind: 'narrow minor', text: flow => flow.className ?? '–'},
  {title: 'State', sort: 'state', kind: 'narrow', text: flow => flow.state},
  rateColumn('Offered', 'offered', 'minor'),
  rateColumn('Allotted', 'rate', 'minor'),
  {...rateColumn('Limit', 'limit'), text: limit},
  rateColumn('Measured', 'measured'),
  {title: 'Used', kind: 'narrow use minor'},
  {title: 'Held back by, or reason', kind: 'wide minor', text: remark},
];

export class FlowTable {
  query = {search: '', state: '', heldBack: false, arc: '', sort: 'id', offset: 0, limit: PAGE_SIZE};
  #total = 0;
  #onQuery;
  #onFlow;

  /** Calls onQuery when the user asks for other rows, and onFlow with the id of a row that the user picks. */
  constructor(onQuery, onFlow) {
    this.#onQuery = onQuery;
    this.#onFlow = onFlow;
    d3.select('#flows thead tr').selectAll('th').data(COLUMNS).join('th')
      .attr('scope', 'col').attr('class', column => column.kind)
      .text(column => (column.sort ? null : column.title))
      .filter(column => column.sort).append('button').attr('type', 'button').attr('class', 'plain')
      .text(column => column.title).on('click', (event, column) => this.#sortBy(column));
    let typing;
    d3.select('#search').on('input', ({target}) => {
      clearTimeout(typing);
      typing = setTimeout(() => this.#ask({search: target.value.trim()}), TYPING_PAUSE_MILLIS);
    });
    d3.select('#state').on('change', ({target: {value}}) => this.#ask(
      value === 'held back' ? {state: '', heldBack: true} : {state: value, heldBack: false}));
    d3.select('#arc-filter').on('click', () => this.toggleArc(this.query.arc));
    d3.select('#previous').on('click', () => this.#turn(-1));
    d3.select('#next').on('click', () => this.#turn(1));
    enableArrows(d3.select('#flows tbody'));
  }

  /** Keeps the flows on an arc, or all flows again if that arc was chosen already. */
  toggleArc(id) {
    this.#ask({arc: id === this.query.arc ? '' : id});
  }

  searchFor(search) {
    d3.select('#search').property('value', search);
    this.#ask({search});
  }

  show(page, selected) {
    this.#total = page.total;
    if (page.items.length === 0 && this.query.offset > 0) {
      this.#ask({});
      return;
    }
    this.#showControls(page);
    const rows = d3.select('#flows tbody').selectAll('tr').data(page.items, flow => flow.id)
      .join(enter => enter.append('tr').call(buildRow))
      .classed('selected', flow => flow.id === selected)
      .on('click', (event, flow) => this.#onFlow(flow.id, event.detail > 0));
    rows.select('button').text(flow => flow.intentKey).attr('title', flow => flow.id)
      .attr('aria-pressed', flow => flow.id === selected);
    rows.select('.gauge').property('hidden', flow => !flow.appliedLimit)
      .select('i').style('width', flow => `${flow.appliedLimit ? 100 * flow.measured / flow.appliedLimit : 0}%`);
    rows.each((flow, index, nodes) => d3.select(nodes[index]).selectAll('td').filter(column => column.text)
      .text(column => column.text(flow)).attr('title', column => column.text(flow)));
  }

  #showControls({total, offset, items}) {
    const {search, state, heldBack, arc, sort} = this.query;
    const order = new Map([[sort, 'ascending'], [sort.slice(1), 'descending']]);
    d3.selectAll('#flows th').attr('aria-sort', column => order.get(column.sort));
    d3.select('#arc-filter').property('hidden', !arc).text(`On ${arcNameOf(arc)} ×`);
    d3.select('#range').text(total > 0 ? `${offset + 1}–${offset + items.length} of ${format.number(total)}` : '');
    // Not disabled, which would drop the keyboard's focus on the last page.
    d3.select('#previous').attr('aria-disabled', offset === 0);
    d3.select('#next').attr('aria-disabled', offset + items.length >= total);
    d3.select('#no-flows').property('hidden', total > 0)
      .text(search || state || heldBack || arc ? 'No flow matches.'
        : 'No flows yet. Each intent that ONOS installs appears here.');
  }

  #sortBy({sort, kind}) {
    const [first, second] = kind.startsWith('number') ? [`-${sort}`, sort] : [sort, `-${sort}`];
    this.#ask({sort: this.query.sort === first ? second : first});
  }

  #turn(pages) {
    const offset = this.query.offset + pages * PAGE_SIZE;
    if (offset >= 0 && offset < this.#total) {
      this.#ask({offset});
    }
  }

  #ask(change) {
    this.query = {...this.query, offset: 0, ...change};
    this.#onQuery();
  }
}

function buildRow(row) {
  row.selectAll('td').data(COLUMNS).join('td').attr('class', column => column.kind);
  row.selectAll('.intent').append('button').attr('type', 'button').attr('class', 'plain');
  row.selectAll('.use').append('span').attr('class', 'gauge').append('i');
}
