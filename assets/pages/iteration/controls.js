// The start, the stepper, and how the run ends.
import { build } from "../../controls/build.js";
import { icon } from "../../controls/icons.js";
import { h, setText } from "../../core/dom.js";
import { clamp, rounded } from "../../core/maths.js";
import { checkBounds } from "../../core/parse.js";
import { raceLength, runsOf } from "./race.js";
import { RUN, runOf, startOf } from "./solve.js";
import { outcomeWords } from "./words.js";

const KINDS = ["fixed", "warm", "own"];
const ESTIMATES = ["first_f", "second_f"];
const SLID = [0.001, 0.2];
const [SLOWEST_MS, WHOLE_PLAY_MS] = [900, 9000];

/** The link holds the start as one field. The usual controls see it here as three: its kind, and two values. */
function startFields(store) {
  const { each } = store.fields.start;
  const values = () => {
    const { solver, start, re, ed } = store.state;
    const first = startOf(solver, start, re, ed);
    return first.every(Number.isFinite) ? first : startOf(solver, "fixed");
  };
  return {
    fields: Object.fromEntries(ESTIMATES.map((name) => [name, each])),
    get state() {
      const [first, second = first] = values();
      const { start } = store.state;
      return { start_kind: Array.isArray(start) ? "own" : start, first_f: first, second_f: second };
    },
    watch(_, watcher) {
      store.watch(RUN, (__, origin) => watcher(this.state, origin));
    },
    set({ start_kind: kind = "own", ...typed }, origin) {
      const own = () =>
        values().map((f, i) =>
          checkBounds(typed[ESTIMATES[i]] ?? clamp(rounded(f, 9), each.low, each.high), each),
        );
      store.set({ start: kind === "own" ? own() : kind }, origin);
    },
  };
}

export function startControls(page, { withKind = true } = {}) {
  const { store, t } = page;
  const inner = { ...page, store: startFields(store) };
  const options = KINDS.map((kind) => [kind, t(`start_kind.${kind}`)]);
  const sliders = ESTIMATES.map((field) =>
    build(inner, { kind: "slider", field, name: field.replace("_", "-"), limits: SLID }),
  );
  store.watch(RUN, ({ solver, start, re, ed }) => {
    const first = startOf(solver, start, re, ed);
    sliders.forEach((slider, i) => (slider.hidden = i >= first.length || !first.every(Number.isFinite)));
  });
  return h(
    "div.group",
    {},
    withKind && build(inner, { kind: "segments", field: "start_kind", options }),
    sliders,
  );
}

export function rule({ store, t }) {
  const element = h("p.note", { id: "solver-rule" });
  store.watch(["solver"], ({ solver }) => setText(element, t(`iteration.rule.${solver}`)));
  return element;
}

export function outcome({ store, t }) {
  const [name, why, laminar] = [h("b", { id: "outcome" }), h("p", { id: "outcome-why" }), h("p.flags")];
  const element = h("div.outcome", {}, name, why, laminar);
  store.watch([...RUN, "laminar"], (state) => {
    const run = runOf(state);
    element.dataset.outcome = run?.outcome ?? "";
    setText(name, t(run ? `outcome.${run.outcome}` : "regime.still"));
    setText(why, outcomeWords(run, t));
    const facts = { f: t.number(PipeFriction.laminar_f(state.re), 4) };
    setText(laminar, run && state.re < state.laminar ? t("iteration.laminar", facts) : "");
  });
  return element;
}

/** Buttons for ready-made failures. Pressed again, one puts back what was there before. */
export function failures({ store, t }, cases) {
  let before;
  const holds = (changes) => RUN.every((name) => String(store.state[name]) === String(changes[name]));
  const chips = Object.entries(cases).map(([name, changes]) => {
    const press = () => {
      const isLeaving = holds(changes);
      if (!Object.values(cases).some(holds)) before = store.state;
      const earlier = (field) => [field, before?.[field] || store.fields[field].default];
      const back = Object.fromEntries(Object.keys(changes).map(earlier));
      store.set(isLeaving ? back : { ...changes, solver_view: "steps" });
    };
    const chip = h("button.chip", { id: `failure-${name}`, onclick: press }, t(`outcome.${name}`));
    store.watch(RUN, () => (chip.ariaPressed = String(holds(changes))));
    return chip;
  });
  return h("div.group", {}, h("p.note", {}, t("iteration.see_it_fail")), h("div.row.wraps", {}, chips));
}

/** Steps through one solver's run, or through the race. Returns its elements, `stop()` and `isPlaying()`. */
export function stepper({ store, t, signal }) {
  let timer;
  const isRace = () => store.state.solver_view === "race";
  const length = () => (isRace() ? raceLength(runsOf(store.state)) : (runOf(store.state)?.count ?? 0));
  const shown = () => Math.min(store.state.iteration, length());
  const go = (count) => store.set({ iteration: Math.min(Math.max(count, 0), length()) });
  const byHand = (count) => {
    stop();
    go(count);
  };
  const advance = () => (shown() + 1 < length() ? go(shown() + 1) : byHand(length()));
  const playOrPause = () => {
    if (timer) return byHand(shown());
    timer = setInterval(advance, Math.min(SLOWEST_MS, WHOLE_PLAY_MS / length()));
    return go(isRace() || shown() === length() ? 0 : shown());
  };
  const stop = () => (timer = clearInterval(timer));
  signal.addEventListener("abort", stop);

  const back = h(
    "button",
    { id: "step-back", "aria-label": t("iteration.back"), onclick: () => byHand(shown() - 1) },
    icon("turn_left"),
  );
  const next = h(
    "button.primary",
    { id: "step-next", onclick: () => byHand(shown() + 1) },
    t("iteration.next"),
    icon("turn_right"),
  );
  const play = h("button", { id: "step-play", onclick: playOrPause });
  const range = h("input", {
    ...{ id: "slider-iteration", type: "range", min: 0, "aria-label": t("field.iteration") },
    oninput: () => byHand(Number(range.value)),
  });
  const place = h("span", { id: "step-place" });
  const refresh = () => {
    const last = length();
    range.max = last;
    range.value = shown();
    back.ariaDisabled = String(!shown());
    next.ariaDisabled = String(shown() === last);
    setText(play, t(timer ? "iteration.pause" : "iteration.play"));
    setText(place, t("value.chosen", { count: shown(), most: last }));
  };
  store.watch([...RUN, "iteration", "solver_view"], refresh);
  const element = h("div.stepper", {}, back, next, h("div.track", {}, range), place, play);
  return { element, back, next, stop, isPlaying: () => Boolean(timer) };
}
