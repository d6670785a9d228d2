// What a solver did, and why, in sentences.

const NUDGE = 1e-6;

export const estimateName = (count) => `f${[...String(count)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]).join("")}`;

/** With enough digits to tell it from the root. */
function estimate({ error }, f, t) {
  const right = Math.ceil(-Math.log10(Math.abs(error(f))));
  return t.number(f, Math.min(Math.max(right + 2, 4), 12) || 4);
}

/** What one substitution multiplies a small error by. */
function gain({ root, re, ed, error }) {
  return error(PipeFriction.fixed_point_step(0, 0, root * (1 + NUDGE), 0, re, ed)) / NUDGE;
}

export function outcomeWords(run, t) {
  if (!run) return t("iteration.still");
  const { outcome, count, first, root } = run;
  const last = run.steps.at(-1) ?? {};
  return t(`why.${outcome === "converged" && count === 1 ? "at_once" : outcome}`, {
    count,
    f: t.number(last.f, outcome === "converged" ? 8 : 4),
    residual: t.number(last.gf, 2),
    error: t.percent(Math.abs(run.error(last.f)), 2),
    root: t.number(root, 4),
    a: t.number(first[0], 4),
    b: t.number(first.at(-1), 4),
    gain: t.number(gain(run)),
  });
}

export function stepWords(run, t) {
  if (!run?.count) return outcomeWords(run, t);
  const { id, first, shown, count, outcome } = run;
  const shownAs = (f) => estimate(run, f, t);
  if (!shown) {
    const [a, b] = [first[0], first.at(-1)];
    const facts = { a: shownAs(a), b: shownAs(b), ga: t.number(run.g(a)), gb: t.number(run.g(b)) };
    return t(`iteration.step.start_${first.length}`, facts);
  }
  if (shown === count && outcome !== "converged") return outcomeWords(run, t);
  const { a, b, f } = run.steps[shown - 1];
  const facts = { count: shown, name: estimateName(shown), a: shownAs(a), b: shownAs(b), f: shownAs(f) };
  const error = run.error(f);
  const result = shown === count ? "done" : error > 0 ? "above" : "below";
  return t(`iteration.step.${id}`, {
    ...facts,
    result: t(`iteration.step.${result}`, { error: t.percent(Math.abs(error), 2) }),
  });
}

/** The race as it stands after `reached` iterations. */
export function raceWords(runs, reached, t) {
  if (!runs.length) return t("iteration.still");
  const over = runs.filter(({ count }) => count <= reached);
  const home = over.filter(({ outcome }) => outcome === "converged");
  const list = (some) => new Intl.ListFormat(t.lang).format(some.map(({ id }) => t(`solver.${id}`)));
  const taking = (pick) => {
    const count = pick(...home.map((run) => run.count));
    return { count, names: list(home.filter((run) => run.count === count)) };
  };
  const failed = over.filter((run) => !home.includes(run));
  const [best, worst] = [taking(Math.min), taking(Math.max)];
  return [
    over.length < runs.length &&
      t("iteration.race.going", { count: reached, left: runs.length - over.length }),
    home.length && t("iteration.race.first", best),
    over.length === runs.length && worst.count > best.count && t("iteration.race.last", worst),
    failed.length && t("iteration.race.failed", { names: list(failed) }),
  ]
    .filter(Boolean)
    .join(" ");
}
