// Fits a figure from the server to this reader: the theme's colours, the presenter's sizes, a phone's width.

const isPlain = (value) => value?.constructor === Object;

export function merge(base, changes) {
  const merged = { ...base };
  for (const [key, value] of Object.entries(changes ?? {})) {
    merged[key] = isPlain(value) && isPlain(base?.[key]) ? merge(base[key], value) : value;
  }
  return merged;
}

const GROWS = {
  font: ["size"],
  tickfont: ["size"],
  textfont: ["size"],
  line: ["width"],
  marker: ["size"],
  margin: ["l", "r", "t", "b"],
};

/** A copy, with each `var(--name)` filled in from `style` and each size multiplied by `zoom`. */
export function dress(value, style, zoom, key = "", parent = "") {
  if (typeof value === "string" && value.startsWith("var(--"))
    return style.getPropertyValue(value.slice(4, -1)).trim();
  if (typeof value === "number") return GROWS[parent]?.includes(key) ? value * zoom : value;
  if (Array.isArray(value)) return value.map((item) => dress(item, style, zoom, key, parent));
  if (!isPlain(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, dress(item, style, zoom, name, key)]),
  );
}
