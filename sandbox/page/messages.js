// Draws the messages of the open chat, with what the bot made of each.

import { avatar, byId, duration, element, nameClass, redraw, showDialog } from "./dom.js";
import { formatted, spoiler } from "./formatting.js";

const PAUSE_WORTH_MARKING = 540;
const GRADE_WORTH_SHOWING = 0.2;
const NEAR_BOTTOM = 80;
const TONES = { published: "good", restored: "good", removed: "bad" };

let openSeat;
const rows = new Map();

export function drawMessages(messages, seat, actions) {
  const list = byId("messages");
  const scroller = byId("scroller");
  const following = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < NEAR_BOTTOM;
  const switched = openSeat !== seat.path;
  if (switched) rows.clear();
  openSeat = seat.path;

  const wanted = messages.map((message, index) => {
    if (!rows.has(message.id)) rows.set(message.id, element("div.entry"));
    const pause = index ? message.date - messages[index - 1].date : 0;
    redraw(rows.get(message.id), message, () => [
      pause > PAUSE_WORTH_MARKING && element("p.service", {}, `${duration(pause)} later`),
      message.service ? element("p.service", {}, message.service) : row(message, seat, actions),
    ]);
    return rows.get(message.id);
  });
  for (const node of [...list.children]) if (!wanted.includes(node)) node.remove();
  list.append(...wanted.filter((node) => !node.isConnected));
  if (following || switched) scrollToEnd();
}

export function scrollToEnd() {
  byId("scroller").scrollTop = byId("scroller").scrollHeight;
}

function row(message, seat, actions) {
  const mine = message.author === seat.person;
  const time = new Date(message.date * 1000).toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
  const explained = ["removed", "held"].includes(message.judgement?.fate);
  const tool = (label, action) => element("button.tool", { onclick: () => action(message) }, label);
  const bubble = element(
    "div.bubble",
    {},
    element(
      "header",
      {},
      element(`b.${message.bot ? "bot" : nameClass(message.author)}`, {}, message.author),
      element("time", {}, message.edited && "edited ", time),
      message.deleted && !explained && element("span.gone", {}, message.bot ? "tidied away" : "deleted"),
      element(
        "span.tools",
        {},
        tool("Reply", actions.reply),
        mine && !message.deleted && tool("Edit", actions.edit),
      ),
    ),
    message.reply &&
      element("div.replied", {}, element("b", {}, message.reply.author), " ", element("bdi", {}, message.reply.text || "Attachment")),
    message.media && attachment(message.media, `${seat.path}/files/${message.id}`),
    message.text && element("div.text", { dir: "auto" }, formatted(message.text, message.entities, actions)),
    message.judgement && judgement(message.judgement),
  );
  return element(
    `article.message.${mine ? "mine" : ""}.${message.deleted ? "ghost" : ""}.${message.bot ? "from-bot" : ""}`,
    {},
    avatar(message.author, message.bot),
    element("div.stack", {}, bubble, !message.deleted && keyboard(message, actions)),
  );
}

function attachment(media, address) {
  if (media.kind !== "photo") {
    const size = media.size < 1024 ? `${media.size} bytes` : `${Math.round(media.size / 1024)} KB`;
    return element("a.file", { href: address }, element("b", {}, media.name ?? media.kind), size);
  }
  const picture = () => element("img", { src: address, alt: "Picture", width: media.width, height: media.height });
  const button = element("button.picture", { onclick: () => showDialog(picture()) }, picture());
  return media.spoiler ? spoiler(button) : button;
}

function keyboard(message, actions) {
  let count = 0;
  const key = ({ label, link }) => {
    const place = count++;
    const button = element(`button.key.${link ? "leads-away" : ""}`, { dir: "auto", title: label }, label);
    button.onclick = async () => {
      button.ariaBusy = "true";
      await actions.press(message, place, label);
      button.ariaBusy = null;
    };
    return button;
  };
  return message.keyboard.map((keys) => element("div.keys", {}, keys.map(key)));
}

function judgement({ scores, fate, reason }) {
  const grades = Object.entries(scores ?? {}).sort((a, b) => b[1] - a[1]);
  const telling = grades.filter(([, value], index) => !index || value >= GRADE_WORTH_SHOWING).slice(0, 3);
  const tone = TONES[fate] ?? "doubtful";
  return element(
    `details.judgement.${tone}`,
    {},
    element(
      "summary",
      { title: "Show every grade" },
      element("span.fate", {}, fate),
      telling.map(([name, value]) => element("span.grade", {}, `${name} `, element("b", {}, value.toFixed(2)))),
      reason && element("span.reason", {}, reason),
    ),
    element("div.grades", {}, grades.flatMap(bar)),
  );
}

function bar([name, value]) {
  return [
    element("span", {}, name),
    element(`progress.${name === "neutral" ? "calm" : ""}`, { value, ariaLabel: name }),
    element("b", {}, value.toFixed(2)),
  ];
}
