// Everything on the page is built from nodes, never from markup, so what people write stays text.

export const byId = (id) => document.getElementById(id);

export function element(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = Object.assign(document.createElement(tag), properties);
  node.classList.add(...classes.filter(Boolean));
  node.append(...children.flat().filter(Boolean));
  return node;
}

const drawnFrom = new WeakMap();

// Rebuilds a container only when its data changed, which keeps focus and hover where they are.
export function redraw(container, data, build) {
  const signature = JSON.stringify(data);
  if (drawnFrom.get(container) === signature) return;
  drawnFrom.set(container, signature);
  container.replaceChildren(...build().filter(Boolean));
}

// The class that gives a name its colour. Raiders share one.
export const nameClass = (name) => name.split(" ")[0].toLowerCase();

export const avatar = (name, isBot) =>
  isBot
    ? element("img.avatar", { src: "/icon.svg", alt: "" })
    : element(`span.avatar.${nameClass(name)}`, { ariaHidden: "true" }, name[0]);

export function duration(seconds) {
  const units = [["day", 86400], ["hour", 3600], ["minute", 60], ["second", 1]];
  const [unit, size] = units.find(([, length]) => seconds >= length * 0.99) ?? units.at(-1);
  const count = Math.max(1, Math.round(seconds / size));
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

let toastTimer;

export function toast(text) {
  Object.assign(byId("toast"), { textContent: text, hidden: false });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (byId("toast").hidden = true), 4000);
}

export function showDialog(content) {
  byId("dialog").firstElementChild.replaceChildren(content);
  byId("dialog").showModal();
}
