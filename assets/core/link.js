// Writes the state as a link; dashboard/link.py reads it.
import { CUSTOM_FLUID } from "./coupling.js";

// Named as soon as anything is, so that a stored link does not lean on these defaults.
const ALWAYS = ["re", "ed", "d", "method"];

const shortest = (value) =>
  [String(value), value.toExponential()]
    .map((text) => text.replace("+", ""))
    .reduce((a, b) => (b.length < a.length - 1 ? b : a));

// Signs that are safe in a query stay as they are, so that a formula can be read in its link.
const encode = (text) =>
  encodeURIComponent(text.toWellFormed())
    .replace(/%(2C|3A|2F|3D|5E)/g, decodeURIComponent)
    .replaceAll("%20", "+");

function spell(value, { most }) {
  if (typeof value === "boolean") return value ? "1" : "0";
  if (typeof value === "number") return shortest(value);
  if (!Array.isArray(value)) return value;
  const isWhole = value.length === most && most >= Object.keys(PipeFriction.correlations).length - 1;
  return isWhole ? "all" : value.join(",") || "none";
}

function spellPin({ re, ed, d, v, fluid, temp, nu, rho, name }) {
  const properties = (fluid === CUSTOM_FLUID ? [nu, rho] : [temp]).map(shortest);
  return [...[Math.sign(v) * re, ed, d].map(shortest), [fluid, ...properties].join(":"), name].join(",");
}

/** The query string, without its "?". `only` limits it to some fields. */
export function writeLink(
  state,
  fields,
  only = Object.keys(fields).filter((name) => !fields[name].transient),
) {
  const follows = { re: state.v === 0, v: state.v > 0, temp: state.fluid === CUSTOM_FLUID };
  follows.nu = follows.rho = state.fluid !== CUSTOM_FLUID;
  const names = only.filter((name) => !follows[name]);
  const differs = (name) => JSON.stringify(state[name]) !== JSON.stringify(fields[name].default);
  if (!names.some(differs)) return "";
  return names
    .filter((name) => differs(name) || ALWAYS.includes(name))
    .flatMap((name) =>
      (name === "pin" ? state.pin.map(spellPin) : [spell(state[name], fields[name])]).map(
        (text) => `${name}=${encode(text)}`,
      ),
    )
    .join("&");
}
