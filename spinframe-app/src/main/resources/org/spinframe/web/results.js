// Shows a result: its sentences, downloads, plots, tables and the command that reproduces it.
import { button, element, save } from "../report/dom.js";
import { showPlots } from "../report/plots.js";
import { call } from "./api.js";

/** @type {Record<string, string>} */
const LABELS = {
  "mirror.shape": "Bruker shape",
  "simpson.in": "SIMPSON input",
  "experiment.yaml": "Experiment",
  "report.html": "Report",
};

/** @param {import("./api.js").Result["tables"][0]} data */
function table(data) {
  /**
   * @param {"th" | "td"} tag
   * @param {string[]} cells
   */
  const row = (tag, cells) => element("tr", {}, ...cells.map((text) => element(tag, {}, text)));
  return element(
    "div",
    { class: "table" },
    element(
      "table",
      {},
      element("caption", {}, data.title),
      row("th", data.header),
      ...data.rows.map((cells) => row("td", cells)),
    ),
  );
}

export class ResultView {
  /** @param {HTMLElement} container */
  constructor(container) {
    this.message = element("p", { role: "alert", hidden: "" });
    this.summary = element("div", { class: "summary" });
    this.downloads = element("div", { class: "row" });
    this.plots = element("div", { class: "plots" });
    this.tables = element("div");
    this.command = element("code");
    const copy = button("Copy", () => navigator.clipboard.writeText(this.command.textContent ?? ""), {
      "aria-label": "Copy the command",
    });
    this.body = element(
      "div",
      { hidden: "" },
      element("div", { class: "command" }, this.command, copy),
      this.summary,
      this.downloads,
      this.plots,
      this.tables,
    );
    container.append(this.message, this.body);
  }

  /**
   * @param {import("./api.js").Result} result
   * @param {string} [job] the job whose files can be downloaded
   */
  show(result, job) {
    this.message.hidden = true;
    this.body.hidden = false;
    this.body.classList.remove("stale");
    this.command.textContent = result.command;
    this.summary.replaceChildren(
      // A note that is also a warning is shown once, in the note's place.
      ...[...result.notes, ...result.warnings.filter((warning) => !result.notes.includes(warning))].map((sentence) =>
        element("p", result.warnings.includes(sentence) ? { class: "warning" } : {}, sentence),
      ),
    );
    this.downloads.hidden = !job;
    this.downloads.replaceChildren(
      "Download:",
      ...result.files.map((name) =>
        button(LABELS[name] ?? name, () => this.download(job ?? "", name), { title: name }),
      ),
    );
    this.tables.replaceChildren(...result.tables.map(table));
    showPlots(this.plots, result.plots);
  }

  /**
   * @param {string} job
   * @param {string} name
   */
  async download(job, name) {
    try {
      save(name, await (await call("GET", `jobs/${job}/files/${name}`)).blob());
    } catch (failure) {
      this.fail(failure);
    }
  }

  /** Greys out what is shown, and takes its downloads away, since it no longer fits the controls. */
  outdate() {
    this.body.classList.add("stale");
    this.downloads.hidden = true;
  }

  /** @param {unknown} failure */
  fail(failure) {
    this.say(failure instanceof Error ? failure.message : String(failure), "error");
    this.outdate();
  }

  /**
   * @param {string} text
   * @param {"error" | "warning"} kind
   */
  say(text, kind) {
    this.message.hidden = false;
    this.message.className = kind;
    this.message.textContent = text;
  }
}
