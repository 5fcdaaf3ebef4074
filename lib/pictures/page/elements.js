// Small parts of the document. Whatever a user wrote goes in as text, never as markup.
/* exported byId, element, button, legendKey, shortened, numberText */
'use strict';

const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const button = (className, onclick, ...children) => element('button', { type: 'button', className, onclick }, ...children);

function legendKey(className, meaning, colour = '') {
  const mark = element('i', { className });
  mark.style.background = colour;
  return element('span', {}, mark, meaning);
}

function shortened(text, longest) {
  const characters = [...text.slice(0, 4 * longest)];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : text;
}

const numberText = (number, digits) => String(Number(number.toPrecision(digits)));
