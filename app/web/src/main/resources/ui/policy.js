// The Policy view: edit, preview, apply. Nothing but the user's own act replaces a text that the user typed.

import * as api from './api.js';
import {onPress} from './dom.js';
import {readDraft, writeDraft} from './draft.js';
import {Editor} from './editor.js';
import * as format from './format.js';
import {Mistake} from './outline.js';
import {findPolicy, locate} from './places.js';
import {pretty} from './pretty.js';
import {PREVIEW_QUERY, showPreview} from './preview.js';
import {refresh} from './refresh.js';

const TYPING_PAUSE_MILLIS = 700;

const editor = new Editor(document.querySelector('#editor'), edited);
// Policies are held as pretty() writes them: the one in force, and the one from which the editor's text began.
let inForce = null;
let base = null;
// The text that stands for the policy in force; after an apply, as the user laid it out.
let cleanText = '';
let previewed = null;
// A text that left the editor, and the label of the button that brings it back.
let spare = null;
let typing;

const isDraft = () => editor.text !== cleanText;

function showState() {
  const draft = isDraft();
  base = draft ? base : inForce;
  d3.select('#draft-mark').property('hidden', !draft);
  d3.select('#policy-state').property('hidden', inForce === null).text(draft ? 'draft' : 'in force')
    .classed('good', !draft);
  d3.select('#policy-conflict').property('hidden', !draft || inForce === null || base === inForce);
  d3.select('#policy-apply').attr('aria-disabled', previewed?.text !== editor.text);
  d3.select('#policy-swap').property('hidden', inForce === null || !(draft || spare))
    .text(draft ? 'Discard draft' : spare?.label);
  d3.select('#preview').classed('outdated', previewed !== null && previewed.text !== editor.text);
}

function say(text, tone = '') {
  d3.select('#policy-outcome').attr('class', `notice ${tone}`).text(text);
}

function showMistake(mistake) {
  const {line, column} = editor.position(mistake.start);
  editor.mark(mistake);
  say(`Line ${line}, column ${column}: ${mistake.message}`, 'bad');
}

function checkSyntax() {
  try {
    findPolicy(editor.text);
  } catch (mistake) {
    showMistake(mistake);
  }
}

function edited() {
  writeDraft(isDraft() ? {text: editor.text, base} : null);
  say('');
  showState();
  clearTimeout(typing);
  typing = setTimeout(checkSyntax, TYPING_PAUSE_MILLIS);
}

/** Sends the policy in a text. A refusal of its content becomes a Mistake. */
async function send(text, request) {
  const policy = findPolicy(text);
  try {
    return await request(text.slice(policy.start, policy.end));
  } catch (failure) {
    throw failure.status === 400 ? locate(failure.message, policy) : failure;
  }
}

/** Runs a step on the editor's text, and says what went wrong. The user may type on meanwhile. */
async function attempt(verb, step) {
  const {text} = editor;
  clearTimeout(typing);
  try {
    await step(text);
  } catch (failure) {
    if (failure instanceof Mistake && text === editor.text) {
      showMistake(failure);
      editor.goTo(failure);
    } else {
      say(`Not ${verb}: ${failure.message}.`, 'bad');
    }
  }
  showState();
}

async function preview(text) {
  previewed = null;
  showPreview(null);
  follow(await api.policy());
  const against = inForce;
  const page = await send(text, policy => api.preview(policy, PREVIEW_QUERY));
  showPreview(page);
  previewed = {text, against};
  if (text === editor.text) {
    const caveat = page.warnings ? `, with ${format.count(page.warnings.length, 'warning')}` : '';
    say(`Weir accepts this policy${caveat}. Nothing has changed yet.`, caveat ? '' : 'good');
  }
}

async function apply(text) {
  if (previewed?.text !== text) {
    throw new Error('preview this text first');
  }
  follow(await api.policy());
  const before = inForce;
  if (previewed.against !== before) {
    previewed = null;
    showPreview(null);
    throw new Error('the policy in force has changed since the preview; preview again');
  }
  await send(text, api.applyPolicy);
  const {start, end} = findPolicy(text);
  inForce = base = pretty(JSON.parse(text.slice(start, end)));
  cleanText = text;
  spare = {text: before, base, label: 'Load the policy before'};
  previewed = null;
  showPreview(null);
  edited();
  say('Applied. It takes effect at the next cycle.', 'good');
  refresh();
}

/** Discards a draft in a way that can be taken back; or brings back the spare text. */
function swap() {
  const next = isDraft() ? {text: cleanText, base: inForce} : spare;
  spare = isDraft() ? {text: editor.text, base, label: 'Restore draft'} : spare;
  editor.text = next.text;
  base = next.base;
  edited();
}

/** Takes note of the policy in force, and shows it unless the editor holds a draft. */
function follow(policy) {
  const text = pretty(policy);
  if (text !== inForce) {
    if (!isDraft()) {
      editor.text = text;
    }
    inForce = cleanText = text;
  }
  showState();
}

export const load = api.policy;
export const show = follow;

const stored = readDraft();
if (stored) {
  editor.text = stored.text;
  base = stored.base;
  checkSyntax();
}
showPreview(null);
showState();
onPress(d3.select('#policy-preview'), () => attempt('previewed', preview));
onPress(d3.select('#policy-apply'), () => attempt('applied', apply));
d3.select('#policy-swap').on('click', swap);
d3.select('#editor').on('keydown', event => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    d3.select('#policy-preview').dispatch('click');
  }
});
