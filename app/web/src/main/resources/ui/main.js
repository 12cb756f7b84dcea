// Shows the view that the address names. A view has load(), which fetches, and show(loaded, status), which draws.
// All text enters the page as text.

import * as api from './api.js';
import * as check from './check.js';
import * as groups from './groups.js';
import {showFailure, showStatus} from './header.js';
import {learnNames} from './names.js';
import * as policy from './policy.js';
import {follow} from './refresh.js';
import * as solver from './solver.js';
import * as traffic from './traffic.js';

const VIEWS = new Map(Object.entries({traffic, groups, policy, check, solver}));

let shown = null;

/** A view asks for several things, which could disagree if a cycle came between. It then asks once more. */
async function load(view) {
  const before = await api.status();
  let content = await view.load();
  const status = await api.status();
  if (status.lastCycle?.number !== before.lastCycle?.number) {
    content = await view.load();
  }
  if (status.arcs !== shown?.status.arcs) {
    await learnNames();
  }
  return {view, status, content, millis: Date.now()};
}

function show(loaded) {
  const focused = document.activeElement;
  shown = loaded;
  showStatus(loaded.status);
  loaded.view.show(loaded.content, loaded.status);
  showFailure(null);
  d3.select('main').attr('aria-busy', null);
  // A row that moves loses the focus.
  focused.focus({preventScroll: true});
  check.keepUp(loaded.status, loaded.view === check);
}

function openView() {
  const name = VIEWS.has(location.hash.slice(1)) ? location.hash.slice(1) : 'traffic';
  for (const other of VIEWS.keys()) {
    d3.select(`#${other}-view`).property('hidden', other !== name);
    d3.select(`nav [href="#${other}"]`).attr('aria-current', other === name ? 'page' : null);
  }
  // What the view showed when it was last open is out of date.
  d3.select('main').attr('aria-busy', true);
  follow({load: () => load(VIEWS.get(name)), show, fail: failure => showFailure(failure, shown?.millis)});
}

d3.select(window).on('hashchange', openView);
openView();
