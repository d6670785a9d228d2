// What is too large for a link stays in the tab, where it outlives a reload or a change of page.

const held = new Map(); // stands in when storage is off, as in some embedded frames, or is full

export function recall(name) {
  try {
    return held.get(name) ?? JSON.parse(sessionStorage.getItem(`pipefriction-${name}`));
  } catch {
    return null;
  }
}

export function remember(name, value) {
  held.set(name, value);
  try {
    sessionStorage.removeItem(`pipefriction-${name}`);
    sessionStorage.setItem(`pipefriction-${name}`, JSON.stringify(value));
  } catch {
    // `held` has it.
  }
}
