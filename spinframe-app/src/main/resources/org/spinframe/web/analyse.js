// The analysis view: an experiment on the left, and one way of looking at it on the right.
import { button, byId, element } from "../report/dom.js";
import { call, Failure, preview, Runner } from "./api.js";
import { Editor, FILE } from "./editor.js";
import { ResultView } from "./results.js";
import { control, recall, remember } from "./store.js";

/** Each view's label, operation, fixed options and controls. The timeline needs no job. @type {Record<string, [string, string, Record<string, string[]>, string[]]>} */
const VIEWS = {
  timeline: ["Timeline", "simulate", {}, []],
  trajectory: ["Trajectory", "trajectory", { whole: ["true"] }, ["stage", "spin", "frame"]],
  resonances: ["Resonances", "resonances", {}, ["stage", "frame"]],
  effective: [
    "Effective Hamiltonian",
    "effective",
    {},
    ["stage", "order", "frame", "basis", "orientation", "involving"],
  ],
  "build-up": ["Build-up", "simulate", { engine: ["effective"], compare: ["true"] }, ["order", "window"]],
  spectrum: ["Spectrum", "simulate", { spectrum: ["true"] }, []],
  scan: ["Scan", "scan", {}, []],
  optimize: ["Optimise", "optimize", {}, ["effort"]],
  "2d": ["2D spectrum", "scan", { spectrum: ["true"] }, ["shear"]],
};

/** The controls of a ready task, by the option that each sets. */
const TASK = { task: "task", field: "task-field", spinning: "task-spinning", "max-amplitude": "task-amplitude" };

/** How long typing must pause before anything is computed. */
const PAUSE_MS = 350;

export class AnalyseView {
  constructor() {
    const changed = () => this.schedule();
    const defaults = {
      spin: "",
      frame: "rf+shift",
      order: "2",
      basis: "cartesian",
      orientation: "",
      window: "",
      stage: "",
      involving: "",
      shear: "",
      effort: "",
      task: "",
      "task-field": "600 MHz",
      "task-spinning": "20 kHz",
      "task-amplitude": "40 kHz",
    };
    this.controls = Object.entries(defaults).map(([id, value]) => control(id, value, changed));
    this.view = new ResultView(byId("analyse-result", HTMLElement));
    this.runner = new Runner(byId("analyse-progress", HTMLElement));
    this.editor = new Editor(changed);
    this.name = "timeline";
    this.timer = 0;
    this.version = 0;
    byId("views", HTMLElement).append(
      ...Object.entries(VIEWS).map(([name, [label]]) =>
        element("a", { href: `#analyse/${name}`, id: `view-${name}` }, label),
      ),
    );
    byId("optimize", HTMLElement).addEventListener("click", () => this.schedule(0, true));
    this.offerExamples().catch((failure) => this.view.fail(failure));
  }

  async offerExamples() {
    /** @type {{name: string, see: string, yaml: string}[]} */
    const examples = await (await call("GET", "examples")).json();
    const select = byId("example", HTMLSelectElement);
    select.append(...examples.map((example) => element("option", {}, example.name)));
    select.value = recall("example", "post-c7");
    const chosen = () => examples.find((example) => example.name === select.value);
    const load = () => {
      remember("example", select.value);
      byId("upload-notes", HTMLElement).replaceChildren();
      this.editor.set((chosen()?.yaml ?? "").replace(/^# (See|Run|Time):.*\n/gm, ""));
    };
    const describe = () => (byId("example-hint", HTMLElement).textContent = chosen()?.see ?? "");
    select.addEventListener("change", () => {
      load();
      describe();
    });
    describe();
    if (!this.editor.area.value) load();
  }

  /** @param {string} name */
  open(name) {
    this.name = Object.hasOwn(VIEWS, name) ? name : this.name;
    for (const each of Object.keys(VIEWS))
      byId(`view-${each}`, HTMLElement).ariaCurrent = each === this.name ? "page" : null;
    for (const label of document.querySelectorAll("[data-views]"))
      label.toggleAttribute("hidden", !label.getAttribute("data-views")?.split(" ").includes(this.name));
    this.schedule(0);
  }

  /** An optimisation takes minutes, so it runs only when it is `asked` for. */
  schedule(delay = PAUSE_MS, asked = false) {
    this.version++;
    this.view.outdate();
    this.runner.cancel();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(asked), delay);
  }

  /** @returns {import("./api.js").Request} */
  request() {
    const [, operation = "", fixed = {}, used = []] = VIEWS[this.name] ?? [];
    const given = this.controls
      .filter((input) => used.includes(input.id) && input.value.trim())
      .map((input) => [input.id, [input.value.trim()]]);
    const options = { ...fixed, ...Object.fromEntries(given) };
    const task = this.task();
    return task
      ? { operation, options: { ...task, ...options } }
      : { operation, file: FILE, options, files: this.editor.files() };
  }

  /** The options of the ready task that takes the editor's place, if one is chosen. */
  task() {
    /** @param {string} id */
    const value = (id) => this.controls.find((input) => input.id === id)?.value.replaceAll(" ", "") ?? "";
    return this.name === "optimize" && value("task")
      ? Object.fromEntries(Object.entries(TASK).map(([option, id]) => [option, [value(id)]]))
      : undefined;
  }

  /** @param {import("./api.js").Result["data"]} data */
  offerChoices(data) {
    const { spins = [], irradiated = [], scans = false, stages = [], acquires = false } = data ?? {};
    const select = byId("spin", HTMLSelectElement);
    select.replaceChildren(...spins.map((name) => element("option", {}, name)));
    select.value = [recall("spin", ""), ...irradiated, ...spins].find((name) => spins.includes(name)) ?? "";
    byId("view-scan", HTMLElement).hidden = !scans && this.name !== "scan";
    byId("view-2d", HTMLElement).hidden = !(scans && acquires) && this.name !== "2d";
    const involving = byId("involving", HTMLSelectElement);
    involving.replaceChildren(
      element("option", { value: "" }, "any spin"),
      ...spins.map((name) => element("option", {}, name)),
    );
    involving.value = spins.find((name) => name === recall("involving", "")) ?? "";
    const stage = byId("stage", HTMLSelectElement);
    const numbers = stages.map(({ number }) => String(number));
    stage.replaceChildren(
      ...stages.map(({ number, kind }) => element("option", { value: String(number) }, `${number}: ${kind}`)),
    );
    stage.value = numbers.find((number) => number === recall("stage", "")) ?? numbers[0] ?? "";
    stage.closest("label")?.toggleAttribute("hidden", stages.length === 0 || !VIEWS[this.name]?.[3].includes("stage"));
  }

  /** @param {boolean} asked */
  async refresh(asked) {
    const version = this.version;
    if (!this.editor.area.value) return;
    try {
      for (const label of document.querySelectorAll("[data-task]")) label.toggleAttribute("hidden", !this.task());
      const outline = await preview({ ...this.request(), options: this.task() ?? {} });
      if (version !== this.version) return;
      this.offerChoices(outline.data);
      this.view.message.hidden = true;
      const waits = this.name === "optimize" && !asked && !(await this.runner.known(this.request()));
      if (version !== this.version) return;
      const finished =
        this.name === "timeline" || waits ? { result: outline, id: undefined } : await this.runner.run(this.request());
      if (version !== this.version) return;
      if (finished) {
        this.view.show(finished.result, finished.id);
      } else {
        this.view.say("Cancelled. ", "warning");
        this.view.message.append(button("Run again", () => this.schedule(0, true)));
      }
    } catch (failure) {
      if (version !== this.version) return;
      if (failure instanceof Failure && failure.line) this.editor.mark(failure);
      else this.view.fail(failure);
    }
  }
}
