// A reason by itself: its obstruction as a ring, and the rest of its exchange. Each label has a cell of its own in a
// grid, and the edges are drawn to wherever that has put the dots. So no layout of the graph is needed.
/* global select, vertexAt, isProtected, labelOf, element, button, legendKey */
/* exported reasonPicture, MEANINGS */
'use strict';

const MEANINGS = {
  hole: 'A hole is a cycle of four or more vertices with no further edge between them.',
  gem: 'A gem is a path of four vertices, and a fifth that is joined to them all.',
  cycle: 'A forest may have no cycle.',
};
const MOST_IN_RING = 14;
const MOST_BESIDE_RING = 10;

function spot(vertex, reason, side) {
  const entry = vertexAt(vertex);
  const [role, words] = vertex === reason.vertex ? ['deleted', ', deleted'] :
    (reason.instead || []).includes(vertex) ? ['instead', ', could go instead'] : isProtected(entry) ? ['protected', ', protected'] : ['', ''];
  const made = button(`spot ${side}`, () => select(entry), element('i', { className: role }), element('span', {}, labelOf(entry)));
  made.setAttribute('aria-label', labelOf(entry) + words);
  return made;
}

/** Each place is { vertex }, or { skipped } for a stretch of a long hole. The first is a gem's apex, or the reason's own vertex. */
function placesOf({ vertex, kind, obstruction, instead }) {
  const start = kind === 'gem' ? 4 : obstruction.indexOf(vertex);
  const ring = [...obstruction.slice(start), ...obstruction.slice(0, start)];
  const exchanged = new Set(instead);
  const cuts = ring.filter((v) => exchanged.has(v)).slice(0, 3);
  const places = [];
  ring.forEach((v, i) => {
    const last = places[places.length - 1];
    if (ring.length <= MOST_IN_RING || i <= 3 || i >= ring.length - 3 || cuts.includes(v)) places.push({ vertex: v });
    else if (last.skipped === undefined) places.push({ skipped: 1 });
    else ++last.skipped;
  });
  return places;
}

function drawEdges(svg, places, spots, isGem) {
  const origin = svg.getBoundingClientRect();
  const points = spots.map((made) => made.firstChild.getBoundingClientRect())
    .map(({ x, y, width, height }) => `${x + width / 2 - origin.x},${y + height / 2 - origin.y}`);
  const edges = [...places.map((_, i) => [i, (i + 1) % places.length]), ...(isGem ? [[0, 2], [0, 3]] : [])];
  svg.replaceChildren(...edges.map(([from, to]) => {
    const path = document.createElementNS(svg.namespaceURI, 'path');
    // A loop and a repeated edge need curves.
    const line = places.length === 1 ? 'c-35,30 35,30 0,0' : places.length === 2 ? `A24,24 0 0 0 ${points[to]}` : `L${points[to]}`;
    path.setAttribute('d', `M${points[from]}${line}`);
    path.classList.toggle('skips', 'skipped' in places[from] || 'skipped' in places[to]);
    return path;
  }));
}

let ringObserver = new ResizeObserver(() => {});

/** Clockwise from the top: down the right side, and up the left. */
function ringOf(reason) {
  const places = placesOf(reason);
  const spots = places.map(({ vertex, skipped }, i) => {
    const side = i === 0 ? 'first' : 2 * i === places.length ? 'last' : 2 * i < places.length ? 'right' : 'left';
    const made = vertex !== undefined ? spot(vertex, reason, side) :
      element('span', { className: `spot aside ${side}` }, element('i', { className: 'gap' }), element('span', {}, `${skipped} more`));
    made.style.gridRow = 1 + Math.min(i, places.length - i);
    made.style.gridColumn = { left: '1', right: '2' }[side] || '';
    return made;
  });
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  const ring = element('div', { className: 'ring' }, svg, ...spots);
  ring.setAttribute('role', 'group');
  ring.setAttribute('aria-label', `The ${reason.kind}, in order around it`);
  if (places.length === 1) ring.style.paddingBottom = '20px';
  ringObserver.disconnect();
  ringObserver = new ResizeObserver(() => drawEdges(svg, places, spots, reason.kind === 'gem'));
  ringObserver.observe(ring);
  return [ring, new Set(places.map(({ vertex }) => vertex))];
}

/** The elements of the picture, with its legend. */
function reasonPicture(reason) {
  if (reason.kind === '') return [];
  const [ring, shown] = reason.obstruction.length > 0 ? ringOf(reason) : ['', new Set()];
  const others = (reason.instead || []).filter((vertex) => !shown.has(vertex));
  const beside = others.length === 0 ? '' : element('p', {},
    element('span', { className: 'aside' }, shown.size > 0 ? 'The exchange also takes ' : 'The exchange takes '),
    ...others.slice(0, MOST_BESIDE_RING).map((vertex) => spot(vertex, reason, '')),
    others.length > MOST_BESIDE_RING ? ` and ${others.length - MOST_BESIDE_RING} more` : '');
  const picture = element('div', { id: 'picture' }, ring, beside);
  const keys = [['deleted', 'deleted'], ['instead', 'could go instead'], ['protected', 'protected'], ['', 'kept']]
    .filter(([mark]) => picture.querySelector(`i[class="${mark}"]`) !== null);
  return [picture, element('div', { className: 'legend' }, ...keys.map(([mark, meaning]) => legendKey(mark, meaning))),
    element('p', { className: 'aside' }, MEANINGS[reason.kind])];
}
