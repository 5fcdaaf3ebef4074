// Puts the page together, in the order of a user's questions: what the answer is, how good, why this vertex, and how it
// was found.
/* global data, DIGRAPHS, state, update, select, onUpdate, followLink, byId, element, button, setUpList, setUpPanel, figureOf */
'use strict';

function fillHeader() {
  document.title = `${data.name} – ptolemaic`;
  document.querySelector('header').classList.toggle('wrong', data.isWrong);
  for (const id of ['name', 'answer', 'quality', 'terms']) byId(id).textContent = data[id];
}

function addFigures() {
  if ('graph' in data.drawings) byId('how').before(figureOf('graph'));
  byId('stages').before(...DIGRAPHS.map(figureOf));
  const tabs = DIGRAPHS.map((digraph) => button('', () => update({ digraph }), digraph === 'digraph' ? "The paper's digraph" : 'Tree of cliques'));
  document.querySelector('nav').append(...tabs);
  document.querySelector('nav').hidden = tabs.length < 2;
  onUpdate(['digraph'], () => DIGRAPHS.forEach((kind, i) => {
    byId(kind).hidden = kind !== state.digraph;
    tabs[i].setAttribute('aria-pressed', kind === state.digraph);
  }));
}

function fillStages() {
  byId('stages').append(...data.stages.map((cells, i) => element('tr', {}, ...cells.map((text) => element(i === 0 ? 'th' : 'td', {}, text)))));
  Object.assign(byId('stats'), { textContent: data.stats, hidden: data.stats === '' });
}

fillHeader();
setUpList();
setUpPanel();
addFigures();
fillStages();
followLink();
addEventListener('keydown', (event) => {
  if (event.key === 'Escape') select(null);
});
