// Runs a formula's tree, as `pipefriction.formula.to_json` writes it. No text is ever turned into code.

// Each takes its operands as closures over the array of variables, and gives such a closure.
const OPERATIONS = new Map([
  ["+", (a, b) => (v) => a(v) + b(v)],
  ["-", (a, b) => (v) => a(v) - b(v)],
  ["*", (a, b) => (v) => a(v) * b(v)],
  ["/", (a, b) => (v) => a(v) / b(v)],
  ["**", (a, b) => (v) => power(a(v), b(v))],
  ["<", (a, b) => (v) => a(v) < b(v)],
  ["<=", (a, b) => (v) => a(v) <= b(v)],
  [">", (a, b) => (v) => a(v) > b(v)],
  [">=", (a, b) => (v) => a(v) >= b(v)],
  ["negate", (a) => (v) => -a(v)],
  ["log", (a) => (v) => Math.log(a(v))],
  ["log10", (a) => (v) => Math.log10(a(v))],
  ["exp", (a) => (v) => Math.exp(a(v))],
  ["sqrt", (a) => (v) => Math.sqrt(a(v))],
  ["abs", (a) => (v) => Math.abs(a(v))],
  ["where", (holds, then, otherwise) => (v) => (holds(v) ? then(v) : otherwise(v))],
]);

/** As in NumPy, 1 to any power is 1; JavaScript makes NaN of 1 ** Infinity. */
function power(base, exponent) {
  return base === 1 ? 1 : base ** exponent;
}

function build(node, slots) {
  if (node === null) return () => NaN;
  if (typeof node === "number") return () => node;
  if (typeof node === "string") {
    if (!slots.has(node)) throw new Error(`Unknown variable: ${node}`);
    const slot = slots.get(node);
    return (v) => v[slot];
  }
  const [operation, ...operands] = node;
  if (operation === "call") {
    const callee = interpret(operands[0]);
    const values = operands.slice(1).map((operand) => build(operand, slots));
    return (v) => callee(...values.map((value) => value(v)));
  }
  if (!OPERATIONS.has(operation)) throw new Error(`Unknown operation: ${operation}`);
  return OPERATIONS.get(operation)(...operands.map((operand) => build(operand, slots)));
}

/** The formula as a function of its parameters, usually `(Re, eD) => f`. `json` is the tree, or its text. */
export function interpret(json) {
  const [parameters, steps, result] = typeof json === "string" ? JSON.parse(json) : json;
  const count = parameters.length;
  const slots = new Map(parameters.map((name, slot) => [name, slot]));
  const stepValues = steps.map(([name, node], index) => {
    const value = build(node, slots);
    slots.set(name, count + index);
    return value;
  });
  const resultValue = build(result, slots);
  const variables = new Float64Array(count + steps.length);
  return (...given) => {
    // An empty box arrives as null, which arithmetic would take for 0.
    for (let i = 0; i < count; i++) variables[i] = given[i] ?? NaN;
    for (let i = 0; i < stepValues.length; i++) variables[count + i] = stepValues[i](variables);
    return resultValue(variables);
  };
}
