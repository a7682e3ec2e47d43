// Draws a text with its Telegram entities. Their offsets count UTF-16 units, as JavaScript's do.

import { element } from "./dom.js";

const TAGS = {
  bold: "b",
  italic: "i",
  underline: "u",
  strikethrough: "s",
  code: "code",
  pre: "pre",
  blockquote: "blockquote",
  expandable_blockquote: "blockquote",
  mention: "span.mention",
  text_mention: "span.mention",
};
const BLOCKS = ["pre", "blockquote"];

export function formatted(text, entities, actions, start = 0, end = text.length) {
  const nodes = [];
  let position = start;
  entities.forEach((entity, index) => {
    const from = Math.max(entity.offset, position);
    const to = Math.min(entity.offset + entity.length, end);
    if (from >= to) return;
    const inner = formatted(text, entities.slice(index + 1), actions, from, to);
    nodes.push(text.slice(position, from), wrap(entity, text.slice(from, to), inner, actions));
    // A block ends its own line.
    position = BLOCKS.includes(TAGS[entity.type]) && text[to] === "\n" ? to + 1 : to;
  });
  return [...nodes, text.slice(position, end)];
}

// The first tap on a hidden thing only reveals it.
export function spoiler(...children) {
  const node = tappable("span.spoiler", "button", () => {}, children);
  node.ariaLabel = "Spoiler";
  const reveal = (event) => {
    event.stopPropagation();
    node.replaceWith(element("span.revealed", {}, [...node.childNodes]));
  };
  node.addEventListener("click", reveal, { capture: true });
  return node;
}

function wrap(entity, words, inner, actions) {
  switch (entity.type) {
    case "spoiler":
      return spoiler(...inner);
    case "expandable_blockquote":
      return tappable("blockquote.folded", "button", (event) => event.currentTarget.classList.toggle("folded"), [
        element("div", {}, inner),
      ]);
    case "url":
    case "text_link":
      return tappable("span.link", "link", () => actions.follow(entity.url ?? words), inner);
    case "bot_command":
      return tappable("span.link", "link", () => actions.draft(`${words} `), inner);
    default:
      return element(TAGS[entity.type] ?? "span", {}, inner);
  }
}

function tappable(selector, role, onclick, children) {
  const node = element(selector, { role, tabIndex: 0, onclick }, children);
  node.onkeydown = (event) => event.key === "Enter" && node.click();
  return node;
}
