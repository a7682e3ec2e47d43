// The box that messages are written in: replies, edits, attachments and the command menu.

import { byId, element, redraw } from "./dom.js";

export class Composer {
  #text = byId("text");
  #files = byId("files");
  #menu = {};
  #offered = [];
  #chosen = -1;
  // The message being answered or edited: { action: "post" | "edit", message }.
  #about = null;
  #send;

  constructor(send) {
    this.#send = send;
    byId("composer").onsubmit = (event) => {
      event.preventDefault();
      this.#submit();
    };
    this.#text.oninput = () => this.#typed();
    this.#text.onkeydown = (event) => this.#key(event);
    this.#files.onchange = () => this.#showContext();
    byId("attach").onclick = () => this.#files.click();
    byId("menu").onclick = () => this.draft(this.#text.value === "/" ? "" : "/");
    byId("context").lastElementChild.onclick = () => this.cancel();
  }

  offer(menu, placeholder) {
    this.#menu = menu;
    this.#text.placeholder = placeholder;
    this.#showCommands();
  }

  draft(text) {
    this.#text.value = text;
    this.#text.focus();
    this.#typed();
  }

  reply(message) {
    if (this.#about?.action === "edit") this.draft("");
    this.#about = { action: "post", message };
    this.#showContext();
  }

  edit(message) {
    this.cancel();
    this.#about = { action: "edit", message };
    this.#showContext();
    this.draft(message.text);
  }

  cancel() {
    if (this.#about?.action === "edit") this.draft("");
    this.#about = null;
    this.#files.value = "";
    this.#showContext();
  }

  async #submit() {
    const [text, about, files] = [this.#text.value, this.#about, [...this.#files.files]];
    if (!text.trim() && !files.length && about?.action !== "edit") return;
    this.cancel();
    this.draft("");
    const sent = await this.#send(about?.action ?? "post", { text, message: about?.message.id }, files);
    if (!sent && !this.#text.value) this.draft(text);
  }

  #key(event) {
    const count = this.#offered.length;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const enter = event.key === "Enter" && !event.shiftKey && !event.isComposing;
    if (count && step) {
      this.#chosen = (Math.max(this.#chosen, step > 0 ? -1 : 0) + step + count) % count;
      this.#showCommands();
    } else if (count && (event.key === "Tab" || (enter && this.#chosen >= 0))) {
      this.draft(`/${this.#offered[Math.max(this.#chosen, 0)]} `);
    } else if (enter) {
      this.#submit();
    } else if (event.key === "Escape") {
      if (count) this.draft("");
      else this.cancel();
    } else {
      return;
    }
    event.preventDefault();
  }

  #typed() {
    this.#chosen = -1;
    this.#text.style.height = "auto";
    if (this.#text.value) this.#text.style.height = `${this.#text.scrollHeight + 2}px`;
    this.#showCommands();
  }

  #showCommands() {
    const begun = /^\/(\w*)$/.exec(this.#text.value)?.[1].toLowerCase();
    this.#offered = begun === undefined ? [] : Object.keys(this.#menu).filter((name) => name.startsWith(begun));
    const list = byId("commands");
    const option = (name, index) =>
      element(
        "div",
        { role: "option", ariaSelected: String(index === this.#chosen), onclick: () => this.draft(`/${name} `) },
        element("b", {}, `/${name}`),
        element("span", {}, this.#menu[name]),
      );
    list.hidden = !this.#offered.length;
    redraw(list, [this.#offered, this.#chosen], () => this.#offered.map(option));
    list.children[this.#chosen]?.scrollIntoView({ block: "nearest" });
  }

  #showContext() {
    const notes = [...this.#files.files].map((file) => `Attached: ${file.name}`);
    if (this.#about) {
      const { action, message } = this.#about;
      const doing = action === "edit" ? "Editing" : `Replying to ${message.author}`;
      notes.push(`${doing}: ${message.text || "attachment"}`);
    }
    byId("attach").disabled = this.#about?.action === "edit";
    byId("context").hidden = !notes.length;
    byId("context").firstElementChild.textContent = notes.join(" · ");
    if (notes.length) this.#text.focus();
  }
}
