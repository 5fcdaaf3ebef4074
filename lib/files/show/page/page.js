// Builds the page from its data, and ties the search, the details and the two panes together. Whatever a user wrote goes
// in as text, never as markup.
/* global Pane */
'use strict';

const MOST_MATCHES = 12;
const LONGEST_LABEL = 24;

const data = JSON.parse(document.getElementById('data').textContent);
const panes = {};
const itemsOf = (view) => (view === undefined ? [] : view.items);
const vertices = new Map(itemsOf(data.graph).map((vertex) => [vertex.index, vertex]));
const nodes = new Map(itemsOf(data.digraph).map((node) => [node.index, node]));

/** For each vertex of the digraph, its label and its canonical clique. */
const members = new Map();
for (const node of nodes.values()) {
  node.clique = node.clique.map(([vertex, label, own, deleted]) => ({ vertex, label, own, deleted }));
  for (const { vertex, label, own } of node.clique) {
    if (own) members.set(vertex, { label, node });
  }
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  for (const child of children) made.append(child);
  return made;
}

function button(text, onClick, className = '') {
  return Object.assign(element('button', text), { type: 'button', className, onclick: onClick });
}

function shortened(text) {
  const characters = [...text.slice(0, 4 * LONGEST_LABEL)];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…` : text;
}

function showDetails(heading, facts) {
  const list = element('dl');
  for (const [name, ...values] of facts) list.append(element('dt', name), element('dd', ...values.flat()));
  document.getElementById('details').replaceChildren(element('h2', heading), list);
}

function mark(markedVertices, markedNodes, goThere) {
  const present = (items) => items.filter((item) => item !== undefined);
  if (panes.graph) panes.graph.mark(present(markedVertices), goThere);
  if (panes.digraph) panes.digraph.mark(present(markedNodes), goThere);
}

function pickNode(node, goThere) {
  const memberButton = ({ vertex, label, own, deleted }) =>
    button(label, () => pickVertex(vertex, true), `${own ? 'own' : ''} ${deleted ? 'deleted' : ''}`);
  showDetails(`Node #${node.index}`, [
    ['Index', String(node.index)],
    ['Clique', node.clique.length > 0 ? node.clique.map(memberButton) : 'unknown, since there is no graph'],
    ['Weight', node.protected ? 'protected' : String(node.weight)],
    ['LP value', node.value === undefined ? 'none, since no LP was solved' : String(Number(node.value.toPrecision(4)))],
    ['Fate', data.looks[node.status].meaning],
  ]);
  mark(node.clique.map(({ vertex }) => vertices.get(vertex)), [node], goThere);
}

function pickVertex(index, goThere) {
  const vertex = vertices.get(index);
  const { node } = members.get(index) || {};
  if (vertex === undefined) return pickNode(node, goThere);
  showDetails(`Vertex ${vertex.label}`, [
    ['Index', String(index)],
    ['Weight', `${vertex.weight}${vertex.protected ? ', protected' : ''}`],
    ['Fate', data.looks[vertex.status].meaning],
    ...(panes.digraph ? [['Node', node ? button(`#${node.index}`, () => pickNode(node, true)) : 'none in this digraph']] : []),
  ]);
  mark([vertex], [node], goThere);
}

/** Each match as its text and what a click does: equal labels first, then those that begin so, then the rest. */
function matchesFor(query) {
  const labels = new Map([...members, ...vertices].map(([index, { label }]) => [index, label]));
  const sought = query.toLowerCase();
  const rank = (label) => (label === query ? 0 : label.toLowerCase().startsWith(sought) ? 1 : 2);
  const found = [...labels].filter(([, label]) => label.toLowerCase().includes(sought))
    .sort(([, a], [, b]) => rank(a) - rank(b) || a.length - b.length)
    .map(([index, label]) => [label, () => pickVertex(index, true)]);
  const node = /^#\d+$/.test(query) ? nodes.get(Number(query.slice(1))) : undefined;
  return node === undefined ? found : [[`node #${node.index}`, () => pickNode(node, true)], ...found];
}

function setUpSearch() {
  const search = document.getElementById('search');
  search.oninput = () => {
    const found = search.value === '' ? [] : matchesFor(search.value);
    const more = found.length > MOST_MATCHES ? ` and ${found.length - MOST_MATCHES} more` : '';
    document.getElementById('matches').replaceChildren(
      ...found.slice(0, MOST_MATCHES).map(([text, pick]) => button(shortened(text), pick)),
      found.length === 0 && search.value !== '' ? 'Nothing matches.' : more);
    if (found.length > 0) found[0][1]();
  };
}

function addPane(view, labelOf, pick) {
  const figure = document.getElementById('pane').content.firstElementChild.cloneNode(true);
  document.getElementById('panes').append(figure);
  figure.id = view.directed ? 'digraph' : 'graph';
  figure.querySelector('strong').textContent = view.title;
  for (const status of [...new Set(view.items.map((item) => item.status))].sort()) {
    const swatch = element('i');
    swatch.style.background = data.looks[status].colour;
    figure.querySelector('.legend').append(element('span', swatch, data.looks[status].meaning));
  }
  const pane = new Pane(figure.querySelector('canvas'), view, data.looks, labelOf, (item) => (item ? pick(item) : mark([], [], false)));
  for (const control of figure.querySelectorAll('button')) {
    control.onclick = () => (control.value === '' ? pane.fit() : pane.zoom(Number(control.value)));
  }
  figure.querySelector('input').onchange = (event) => {
    pane.cyclesOnly = event.target.checked;
    pane.redraw();
  };
  return pane;
}

function fillStages() {
  const table = document.getElementById('stages');
  data.stages.forEach(([stage, weight, bound, work], i) => {
    table.append(element('tr', ...[stage, weight, bound].map((text) => element(i === 0 ? 'th' : 'td', text))));
    if (i > 0 && work !== '') table.append(element('tr', Object.assign(element('td', work), { colSpan: 3, className: 'work' })));
  });
}

document.title = `${data.name} – ptolemaic`;
document.getElementById('name').textContent = data.name;
fillStages();
if (data.graph) panes.graph = addPane(data.graph, (vertex) => shortened(vertex.label), (vertex) => pickVertex(vertex.index, false));
if (data.digraph) {
  const labelOf = (node) => shortened(node.clique.slice(0, LONGEST_LABEL).map(({ label }) => label).join(', ') || `#${node.index}`);
  panes.digraph = addPane(data.digraph, labelOf, (node) => pickNode(node, false));
}
setUpSearch();
