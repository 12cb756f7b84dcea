// What binds a flow or a group, in a few words. Weir decides that, and the page only words it.

import {arcNameOf} from './names.js';

const WORDS = new Map(Object.entries({
  'bottleneck': 'Full link',
  'risk': 'Unreliable link',
  'tier': 'Higher priority',
  'guarantee': 'Kept at its guarantee',
  'floor': 'Kept at the floor',
  'cap': 'Its cap',
  'total-cap': 'Total cap of its class',
  'group-cap': 'Cap of its group',
  'utility': 'Its utility is met',
  'demand': 'Its demand',
  'unmetered': 'Not metered',
  'nothing': 'Nothing',
}));
// What joins the words to the flow's bottleneck, where that is a part of the reason.
const JOINTS = new Map(Object.entries({bottleneck: ' ', risk: ' ', tier: ' on ', guarantee: ' on ', floor: ' on '}));

export const boundName = word => WORDS.get(word) ?? word;

export function whyHeld({heldBy, bottleneck}) {
  return boundName(heldBy) + (bottleneck && JOINTS.has(heldBy) ? JOINTS.get(heldBy) + arcNameOf(bottleneck) : '');
}
