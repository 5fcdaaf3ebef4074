// All that the user has chosen. Every part of the page is drawn from this, and changes it only through `update`.
/* global data, DIGRAPHS, itemOf, vertexAt */
/* exported state, update, select, onUpdate, followLink */
'use strict';

const state = {
  selection: null,  // An entry.
  digraph: DIGRAPHS[0],  // The two share one place, and this one is shown.
  scope: data.deleted.length > 0 ? 'deleted' : 'graph',
  order: 'heaviest',
  query: '',
};
const listeners = [];

/** Calls `show` now, and whenever one of these keys of the state changes. */
function onUpdate(keys, show) {
  listeners.push({ keys, show });
  show();
}

/** A selected node is always one of the digraph that is shown. */
function update(changes) {
  const next = { ...state, ...changes };
  if (next.selection !== null && next.selection.kind !== 'graph') {
    if ('selection' in changes) next.digraph = next.selection.kind;
    if (next.selection.kind !== next.digraph) next.selection = null;
  }
  if (DIGRAPHS.includes(next.scope)) next.scope = next.digraph;
  const changed = Object.keys(next).filter((key) => next[key] !== state[key]);
  Object.assign(state, next);
  for (const { keys, show } of listeners) {
    if (keys.some((key) => changed.includes(key))) show();
  }
}

const select = (selection) => update({ selection });

function linkTo(entry) {
  if (entry === null) return '#';
  return entry.kind === 'graph' ? `#vertex=${encodeURIComponent(data.labels[entry.index])}` : `#${entry.kind}=${entry.index}`;
}

function entryAt(link) {
  const [[kind, name] = []] = new URLSearchParams(link.slice(1));
  const entry = kind === 'vertex' ? vertexAt(data.labels.indexOf(name)) : { kind, index: Number(name) };
  return (kind === 'vertex' ? entry.index >= 0 : DIGRAPHS.includes(kind) && itemOf(entry) !== undefined) ? entry : null;
}

/** Keeps the selection and the page's address in step. A page inside a notebook has no address. */
function followLink() {
  if (location.protocol === 'about:') return;
  select(entryAt(location.hash));
  addEventListener('hashchange', () => select(entryAt(location.hash)));
  let timer;
  onUpdate(['selection'], () => {
    // Browsers refuse as many changes of the address as a held key would make.
    const write = () => history.replaceState(null, '', linkTo(state.selection));
    if (timer === undefined) write();
    clearTimeout(timer);
    timer = setTimeout(() => { timer = undefined; write(); }, 100);
  });
}
