// What the page knows, from the data that page.cpp has written. Nothing here changes, and nothing touches the document.
//
// An *entry* is anything that can be selected: { kind, index }. Its kind is the name of the drawing that it belongs to.
/* exported data, DIGRAPHS, isDeleted, isProtected, reasonFor, itemOf, labelOf, weightOf, vertexAt, isSame, entriesOf, matching, sorted */
'use strict';

const data = JSON.parse(document.getElementById('data').textContent);
const DIGRAPHS = ['digraph', 'cliques'].filter((kind) => kind in data.drawings);

const deletedVertices = new Set(data.deleted);
const protectedVertices = new Set(data.protected);
const reasons = new Map(data.reasons.map((reason) => [reason.vertex, reason]));

for (const drawing of Object.values(data.drawings)) {
  drawing.byIndex = new Map(drawing.items.map((item) => [item.index, item]));
  drawing.canonical = new Map();  // For each vertex, the node of which it is a member.
  for (const item of drawing.items.filter(({ clique }) => clique !== undefined)) {
    for (const vertex of item.clique.slice(0, item.own)) drawing.canonical.set(vertex, item);
  }
}

const vertexAt = (index) => ({ kind: 'graph', index });
const isSame = (a, b) => a !== null && b !== null && a.kind === b.kind && a.index === b.index;
const isDeleted = ({ kind, index }) => kind === 'graph' && deletedVertices.has(index);
const reasonFor = ({ kind, index }) => (kind === 'graph' ? reasons.get(index) : undefined);
/** Undefined if it is not drawn. */
const itemOf = ({ kind, index }) => (kind in data.drawings ? data.drawings[kind].byIndex.get(index) : undefined);
const isProtected = (entry) => (entry.kind === 'graph' ? protectedVertices.has(entry.index) : itemOf(entry).protected === true);
const weightOf = (entry) => (entry.kind === 'graph' ? data.weights[entry.index] : itemOf(entry).weight);

function labelOf(entry) {
  if (entry.kind === 'graph') return data.labels[entry.index];
  return itemOf(entry).clique.map((vertex) => data.labels[vertex]).join(', ');
}

/** `scope` is 'deleted', or a kind. */
function entriesOf(scope) {
  if (scope === 'deleted') return data.deleted.map(vertexAt);
  if (scope === 'graph') return data.labels.map((_, index) => vertexAt(index));
  return data.drawings[scope].items.map(({ index }) => ({ kind: scope, index }));
}

/** Without case, accents, or the strokes of the letters that Unicode does not take apart. */
function folded(text) {
  const plain = { ø: 'o', ł: 'l', đ: 'd', ı: 'i', ß: 'ss' };
  return text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '').replace(/[øłđıß]/g, (letter) => plain[letter]);
}

const foldedLabels = {};  // For each kind, once it has been searched.

/** Equal labels come first, then those that begin so, then the rest; and within each, what is deleted. */
function matching(kind, query, digraph) {
  const text = query.trim();
  const sought = folded(text);
  foldedLabels[kind] = foldedLabels[kind] || entriesOf(kind).map((entry) => [entry, folded(labelOf(entry).trim())]);
  const ranks = Array.from({ length: 8 }, () => []);
  for (const [entry, label] of foldedLabels[kind]) {
    if (!label.includes(sought)) continue;
    const rank = label !== sought ? (label.startsWith(sought) ? 2 : 3) : (labelOf(entry) === text ? 0 : 1);
    ranks[2 * rank + (isDeleted(entry) ? 0 : 1)].push(entry);
  }
  const node = { kind: digraph, index: Number(text.slice(1)) };
  return [].concat(/^#\d+$/.test(text) && itemOf(node) !== undefined ? [node] : [], ...ranks);
}

/** What keeping it would add. A vertex that cannot be kept is the dearest, and one with no reason comes last either way. */
function extraOf(entry) {
  const reason = reasonFor(entry);
  return reason === undefined ? NaN : reason.extra === null ? Number.MAX_VALUE : reason.extra;
}

function sorted(entries, order) {
  const [keyOf, sign] = { heaviest: [weightOf, -1], lightest: [weightOf, 1], dearest: [extraOf, -1], cheapest: [extraOf, 1] }[order];
  const keys = Float64Array.from(entries, (entry) => sign * keyOf(entry)).map((key) => (Number.isNaN(key) ? Infinity : key));
  return [...entries.keys()].sort((a, b) => (keys[a] === keys[b] ? a - b : keys[a] - keys[b])).map((i) => entries[i]);
}
