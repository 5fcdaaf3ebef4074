// Builds the page from its data, and ties the search, the details and the panes together. Whatever a user wrote goes
// in as text, never as markup.
/* global Pane */
'use strict';

const MOST_MATCHES = 12;
const MOST_LISTED = 30;
const LONGEST_LABEL = 24;

const data = JSON.parse(document.getElementById('data').textContent);
const panes = {};
const itemsOf = (view) => (view === undefined ? [] : view.items);
const vertices = new Map(itemsOf(data.graph).map((vertex) => [vertex.index, vertex]));
const reasons = new Map((data.reasons || []).map((reason) => [reason.vertex, reason]));

/** The paper's digraph and the tree of cliques share one place, and one of them is shown at a time. */
const DIGRAPH_NAMES = { digraph: "The paper's digraph", cliques: 'Tree of cliques' };
const digraphs = Object.keys(DIGRAPH_NAMES).filter((name) => name in data);
let shownDigraph = digraphs[0];
let pickedVertex;

for (const view of digraphs.map((name) => data[name])) {
  view.nodes = new Map(view.items.map((node) => [node.index, node]));
  view.members = new Map();  // For each vertex, its label and its canonical clique.
  for (const node of view.items) {
    node.clique = node.clique.map(([vertex, label, own, deleted]) => ({ vertex, label, own, deleted }));
    for (const { vertex, label, own } of node.clique) {
      if (own) view.members.set(vertex, { label, node });
    }
  }
}
const nodes = () => (shownDigraph ? data[shownDigraph].nodes : new Map());
const members = () => (shownDigraph ? data[shownDigraph].members : new Map());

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

function showDetails(heading, facts, sentence) {
  const list = element('dl');
  for (const [name, ...values] of facts) list.append(element('dt', name), element('dd', ...values.flat()));
  const words = sentence ? [Object.assign(element('p', sentence), { id: 'reason' })] : [];
  document.getElementById('details').replaceChildren(element('h2', heading), ...words, list);
}

const present = (items) => items.filter((item) => item !== undefined);
const verticesAt = (indices) => present(indices.map((index) => vertices.get(index)));

function mark(markedVertices, markedNodes, goThere, reason) {
  const drawn = reason && { obstruction: verticesAt(reason.obstruction), instead: verticesAt(reason.instead) };
  if (panes.graph) panes.graph.mark(present(markedVertices), goThere, drawn);
  if (shownDigraph) panes[shownDigraph].mark(present(markedNodes), goThere);
}

function vertexButtons(indices) {
  const more = indices.length > MOST_LISTED ? [` and ${indices.length - MOST_LISTED} more`] : [];
  return [...verticesAt(indices.slice(0, MOST_LISTED)).map(({ index, label }) => button(label, () => pickVertex(index, true))), ...more];
}

function pickNode(node, goThere) {
  const memberButton = ({ vertex, label, own, deleted }) =>
    button(label, () => pickVertex(vertex, true), `${own ? 'own' : ''} ${deleted ? 'deleted' : ''}`);
  showDetails(`Node #${node.index}`, [
    ['Index', String(node.index)],
    node.clique.length > 0 ? ['Clique', node.clique.map(memberButton)] : ['Name', node.label],
    ['Weight', node.protected ? 'protected' : String(node.weight)],
    ...(shownDigraph === 'cliques' ? [] : [
      ['LP value', node.value === undefined ? 'none, since no LP was solved' : String(Number(node.value.toPrecision(4)))],
      ['Fate', data.looks[node.status].meaning],
    ]),
  ]);
  pickedVertex = undefined;
  mark(node.clique.map(({ vertex }) => vertices.get(vertex)), [node], goThere);
}

function pickVertex(index, goThere) {
  const vertex = vertices.get(index);
  const { node } = members().get(index) || {};
  if (vertex === undefined) return pickNode(node, goThere);
  const reason = reasons.get(index);
  const listed = (name, indices) => (indices.length > 0 ? [[name, vertexButtons(indices)]] : []);
  showDetails(`Vertex ${vertex.label}`, [
    ...(reason ? [...listed('Obstruction', reason.obstruction), ...listed('Instead', reason.instead)] : []),
    ['Index', String(index)],
    ['Weight', `${vertex.weight}${vertex.protected ? ', protected' : ''}`],
    ['Fate', data.looks[vertex.status].meaning],
    ...(shownDigraph ? [['Node', node ? button(`#${node.index}`, () => pickNode(node, true)) : 'none in this digraph']] : []),
  ], reason && reason.sentence);
  pickedVertex = index;
  mark([vertex], [node], goThere, reason);
}

/** Each match as its text and what a click does: equal labels first, then those that begin so, then the rest. */
function matchesFor(query) {
  const labels = new Map([...members(), ...vertices].map(([index, { label }]) => [index, label]));
  const sought = query.toLowerCase();
  const rank = (label) => (label === query ? 0 : label.toLowerCase().startsWith(sought) ? 1 : 2);
  const found = [...labels].filter(([, label]) => label.toLowerCase().includes(sought))
    .sort(([, a], [, b]) => rank(a) - rank(b) || a.length - b.length)
    .map(([index, label]) => [label, () => pickVertex(index, true)]);
  const node = /^#\d+$/.test(query) ? nodes().get(Number(query.slice(1))) : undefined;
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

function addPane(name, labelOf, pick) {
  const view = data[name];
  const figure = document.getElementById('pane').content.firstElementChild.cloneNode(true);
  document.getElementById('panes').append(figure);
  figure.id = name;
  figure.querySelector('strong').textContent = view.title;
  for (const status of [...new Set(view.items.map((item) => item.status))].sort()) {
    const swatch = element('i');
    swatch.style.background = data.looks[status].colour;
    figure.querySelector('.legend').append(element('span', swatch, data.looks[status].meaning));
  }
  if (name === 'graph' && reasons.size > 0) {
    const key = (className, meaning) => element('span', Object.assign(element('i'), { className }), meaning);
    figure.querySelector('.legend').append(key('obstruction', 'would return with it'), key('instead', 'could go instead'));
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

function showDigraph(name) {
  shownDigraph = name;
  for (const other of digraphs) document.getElementById(other).hidden = other !== name;
  if (pickedVertex !== undefined) pickVertex(pickedVertex, false);
}

function addDigraphs() {
  const labelOf = (node) => shortened(node.clique.slice(0, LONGEST_LABEL).map(({ label }) => label).join(', ') || node.label);
  for (const name of digraphs) {
    panes[name] = addPane(name, labelOf, (node) => pickNode(node, false));
    const tabs = digraphs.map((other) => Object.assign(button(DIGRAPH_NAMES[other], () => showDigraph(other)), { disabled: other === name }));
    if (tabs.length > 1) document.getElementById(name).prepend(element('nav', ...tabs));
  }
  showDigraph(shownDigraph);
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
if (data.graph) panes.graph = addPane('graph', (vertex) => shortened(vertex.label), (vertex) => pickVertex(vertex.index, false));
addDigraphs();
setUpSearch();
