// Short names for switches and arcs.

import * as api from './api.js';

let given = new Map();

/** Learns the names that switches have in ONOS. Without them, ids do. */
export async function learnNames() {
  const {devices} = await api.devices().catch(() => ({devices: []}));
  given = new Map(devices.filter(({id, annotations}) => annotations?.name && annotations.name !== id)
    .map(({id, annotations}) => [id, annotations.name]));
}

export const deviceOf = port => port.slice(0, port.lastIndexOf('/'));

export const deviceName = id => given.get(id) ?? id.replace(/^of:0+(?=.)/, 'of:');

const portName = port => deviceName(deviceOf(port)) + port.slice(port.lastIndexOf('/'));

export const isEdge = end => end === 'edge';

export const arcName = ({src, dst}) => [src, dst].map(end => (isEdge(end) ? 'hosts' : portName(end))).join(' → ');

/** Shortens each OpenFlow switch's id within a text. */
export const shorten = text => text.replace(/of:[0-9a-f]{16}/g, deviceName);

/** An arc's id is its two ends. */
export function arcOf(id) {
  const [, src, dst] = /^(edge|[^/]+\/[^/]+?)-(edge|[^/]+\/[^/]+)$/.exec(id) ?? [];
  return src ? {src, dst} : null;
}

export const arcNameOf = id => (arcOf(id) ? arcName(arcOf(id)) : id);

/** Names a path by its switches. */
export function pathName(arcIds) {
  const ends = arcIds.map(arcOf).filter(Boolean).flatMap(({src, dst}) => [src, dst]).filter(end => !isEdge(end));
  return [...new Set(ends.map(deviceOf))].map(deviceName).join(' → ');
}

/** A flow's id is app/key@device/port. */
export const intentKeyOf = id => (id.includes('@') ? id.slice(id.indexOf('/') + 1, id.lastIndexOf('@')) : id);
