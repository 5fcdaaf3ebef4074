// The panel, which describes the selection.
/* global data, state, select, onUpdate, vertexAt, isDeleted, isProtected, reasonFor, itemOf, labelOf, weightOf */
/* global byId, element, button, numberText, reasonPicture */
/* exported setUpPanel */
'use strict';

const MOST_BUTTONS = 1000;

function vertexButtons(vertices, classOf = () => '') {
  const buttons = vertices.slice(0, MOST_BUTTONS).map(vertexAt).map((entry, i) => button(classOf(entry, i), () => select(entry), labelOf(entry)));
  return vertices.length > MOST_BUTTONS ? [...buttons, ` and ${vertices.length - MOST_BUTTONS} more`] : buttons;
}

/** Each fact is a name and its parts, or false. */
function factList(facts) {
  return element('dl', {}, ...facts.filter(Boolean).flatMap(([name, ...parts]) => [element('dt', {}, name), element('dd', {}, ...parts)]));
}

function commonFacts(entry) {
  const item = itemOf(entry);
  const hidesWeight = isProtected(entry) && entry.kind === 'digraph';  // It holds the price of protection.
  return [
    ['Weight', hidesWeight ? 'protected' : `${weightOf(entry)}${isProtected(entry) ? ', protected' : ''}`],
    item !== undefined && item.value !== undefined && ['LP value', numberText(item.value, 4)],
    entry.kind !== 'cliques' && ['Fate', item !== undefined ? data.looks[item.status].meaning : isDeleted(entry) ? 'deleted' : 'kept'],
  ];
}

function describeNode(entry) {
  const { clique, own } = itemOf(entry);
  const classOf = (vertex, i) => `${i < own ? 'own' : ''} ${isDeleted(vertex) ? 'struck' : ''}`;
  return {
    heading: `Node #${entry.index}`,
    sentence: `A clique in ${entry.kind === 'digraph' ? "the paper's digraph" : 'what the answer leaves'}.`,
    details: [factList([['Clique', ...vertexButtons(clique, classOf)], ...commonFacts(entry)]),
      element('p', { className: 'aside' }, 'Bold: in no smaller clique, and so counted in the weight. Struck out: deleted by the answer.')],
  };
}

function describeVertex(entry) {
  const reason = reasonFor(entry);
  const digraph = data.drawings[state.digraph];
  const node = digraph === undefined ? undefined : digraph.canonical.get(entry.index);
  const whole = (name, vertices) => (vertices.length === 0 ? '' :
    element('details', {}, element('summary', {}, `The whole ${name} (${vertices.length})`), ...vertexButtons(vertices)));
  const graph = data.drawings.graph;
  const isLeftOut = graph !== undefined && graph.items.length > 0 && itemOf(entry) === undefined;
  return {
    heading: labelOf(entry),
    sentence: reason !== undefined ? reason.sentence : data.hasAnswer ? `The answer ${isDeleted(entry) ? 'deletes' : 'keeps'} it.` : '',
    details: [
      ...(reason === undefined ? [] : reasonPicture(reason)),
      factList([...commonFacts(entry),
        node !== undefined && ['Node', button('', () => select({ kind: state.digraph, index: node.index }), `#${node.index}`)]]),
      ...(reason === undefined ? [] : [whole(reason.kind, reason.obstruction), whole('exchange', reason.instead || [])]),
      isLeftOut ? element('p', { className: 'aside' }, 'It lies outside the part of the graph that is drawn.') : '',
    ],
  };
}

function describeNothing() {
  const heading = data.reasons.length > 0 ? 'Why this vertex?' : 'Nothing is selected';
  const purpose = data.reasons.length > 0 ? 'why it goes, and what it would cost to keep it' : 'what is known of it';
  return { heading, sentence: `Choose a row of the list, or a dot in a drawing, to see ${purpose}.`, details: [] };
}

function setUpPanel() {
  const panel = byId('panel');
  byId('clear').onclick = () => select(null);
  onUpdate(['selection', 'digraph'], () => {
    const { selection } = state;
    const hadFocus = panel.contains(document.activeElement);
    const { heading, sentence, details } = (selection === null ? describeNothing : selection.kind === 'graph' ? describeVertex : describeNode)(selection);
    panel.classList.toggle('idle', selection === null);
    panel.querySelector('h2').textContent = heading;
    byId('reason').textContent = sentence;
    byId('details').replaceChildren(...details);
    byId('clear').hidden = selection === null;
    panel.scrollTop = 0;
    if (hadFocus) (selection === null ? byId('list') : panel.querySelector('h2')).focus({ preventScroll: true });
  });
}
