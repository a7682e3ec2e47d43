// Keeps the page in step with the stand-in, and sends it what the chosen person does.

import { Composer } from "./composer.js";
import { avatar, byId, duration, element, redraw, showDialog, toast } from "./dom.js";
import { IDEAS } from "./ideas.js";
import { drawMessages, scrollToEnd } from "./messages.js";

const POLL_MILLISECONDS = 400;
const ROLES = { Owner: "the admin", Member: "a regular", Newcomer: "just joined" };

// Tags as Telegram's apps send them.
const LANGUAGES = ["en", "ru", "es", "pt-br", "id", "uk", "fa", "ar", "tr", "zh-hans", "hi", "de", "fr", "it"];

const seat = {
  person: "Owner",
  chat: "group",
  get path() {
    return `/${this.person}/${this.chat}`;
  },
};
const composer = new Composer(async (action, fields, files) => {
  const sent = await act(action, fields, files);
  if (action === "post") scrollToEnd();
  return sent;
});
const actions = {
  reply: (message) => composer.reply(message),
  edit: (message) => composer.edit(message),
  draft: (text) => composer.draft(text),
  follow: (url) => act("link", { url }),
  press: (message, button, label) => act("press", { message: message.id, button, label }),
};
const questionsOffered = new Set();
let requested = 0;
let drawn = 0;

async function act(action, fields = {}, files = []) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) body.append(name, value);
  for (const file of files) body.append("file", file);
  const response = await fetch(`${seat.path}/${action}`, { method: "POST", body }).catch(() => null);
  if (!response?.ok) {
    toast(response ? await response.text() : "That did not reach the demo.");
    return false;
  }
  const outcome = await response.json();
  if (outcome.toast) toast(outcome.toast);
  if (outcome.alert) showDialog(element("p", { dir: "auto" }, outcome.alert));
  await (outcome.open ? sit(seat.person, outcome.open) : refresh());
  return true;
}

function sit(person, chat) {
  Object.assign(seat, { person, chat });
  composer.cancel();
  showGuide(false);
  return refresh();
}

async function refresh() {
  const [number, path] = [++requested, seat.path];
  const state = await fetch(`${path}/state`).then((response) => response.json()).catch(() => null);
  if (number < drawn || path !== seat.path) return;
  drawn = number;
  byId("offline").hidden = Boolean(state);
  if (state) draw(state);
}

function draw(state) {
  const me = state.people.find(({ name }) => name === seat.person);
  redraw(byId("people"), [state.people, seat.person], () => state.people.map(personButton));
  redraw(byId("chats"), [state.group, me.unread, seat.chat], () => [
    chatButton("group", state.group.title, state.group.unread),
    chatButton("private", "Private chat with the bot", me.unread),
  ]);
  byId("clock").textContent = state.skipped ? `${duration(state.skipped)} skipped` : "";
  byId("whose").textContent = seat.person;
  redraw(byId("language"), [seat.person, me.language], () => LANGUAGES.map((tag) => languageOption(tag, me)));
  drawBarrier(state, me);
  composer.offer(state.commands, `Write as ${seat.person}`);
  drawMessages(state.messages, seat, actions);

  const last = state.messages.at(-1);
  if (last?.asks_reply && seat.chat === "private" && !questionsOffered.has(last.id)) {
    questionsOffered.add(last.id);
    composer.reply(last);
  }
}

const badge = (count) => count > 0 && element("span.unread", { title: "Unread" }, String(count));

function personButton({ name, standing, unread }) {
  return element(
    "button",
    { ariaPressed: String(name === seat.person), onclick: () => sit(name, seat.chat) },
    avatar(name),
    element("b", {}, name),
    standing === "present" ? element("small", {}, ROLES[name]) : element("small.barred", {}, standing),
    badge(unread),
  );
}

function languageOption(tag, { language }) {
  const name = new Intl.DisplayNames(tag, { type: "language" }).of(tag.split("-")[0]);
  return element("option", { value: tag, selected: tag === language }, `${name} (${tag})`);
}

function chatButton(chat, title, unread) {
  const properties = { ariaPressed: String(chat === seat.chat), onclick: () => sit(seat.person, chat) };
  return element("button", properties, title, badge(unread));
}

// Says why the person cannot write here, in place of the box, and offers the way out.
function drawBarrier(state, { name, standing, until }) {
  const remaining = Math.ceil(until - state.now);
  const term = until ? `for ${duration(remaining)} more` : "until an admin lifts it";
  let words, way;
  if (seat.chat === "private") {
    if (!state.messages.length) {
      words = `A bot cannot write to ${name} first.`;
      way = ["Start", () => act("post", { text: "/start" })];
    }
  } else if (standing === "left") {
    words = `${name} is not in the group.`;
    way = ["Join again", () => act("join")];
  } else if (standing === "locked out") {
    words = "The group is locked down: only admins can post.";
  } else if (standing === "muted" && state.has_captcha) {
    words = `${name} cannot post before answering the captcha.`;
  } else if (standing !== "present") {
    words = `${name} is ${standing} ${term}.`;
    if (until) way = ["Skip to the end", () => act("skip", { seconds: remaining + 1 })];
  }
  byId("barred").hidden = !words;
  byId("composer").hidden = Boolean(words) && seat.chat === "group";
  redraw(byId("barred"), [words, until], () => [
    element("span", {}, words),
    way && element("button", { onclick: way[1] }, way[0]),
  ]);
}

function ideaButton({ title, person, chat = "group", text = "", hint = text, action }) {
  const onclick = async () => {
    await sit(person, chat);
    composer.draft(text);
    if (action && (await act(action))) scrollToEnd();
  };
  const heading = element("span", {}, element("b", {}, title), element(`small.${person.toLowerCase()}`, {}, person));
  return element("li", {}, element("button", { onclick }, heading, element("span.sample", {}, hint)));
}

function showGuide(open) {
  document.body.classList.toggle("guide-open", open);
  byId("guide-toggle").ariaExpanded = String(open);
}

byId("ideas").append(...IDEAS.map(ideaButton));
byId("guide-toggle").onclick = () => showGuide(!document.body.classList.contains("guide-open"));
byId("language").onchange = (event) => act("language", { tag: event.target.value });
byId("dialog").onclick = () => byId("dialog").close();
for (const button of byId("skips").children) {
  button.onclick = async () => {
    showGuide(false);
    if (await act("skip", { seconds: button.dataset.seconds })) toast(`Skipped ${button.textContent} ahead.`);
  };
}

async function poll() {
  try {
    if (!document.hidden) await refresh();
  } finally {
    setTimeout(poll, POLL_MILLISECONDS);
  }
}

poll();
