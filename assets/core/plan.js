// A switching plan of pipefriction/selection/switching.py: a zone {id}, or a cut {variable, value, below, above}.

const VARIABLES = { Re: (re) => re, eD: (_, ed) => ed, "Re*eD": (re, ed) => re * ed };

/** The plan as a function of Re and ε/D. `leaf(id)` gives the function to use in a zone. */
export function compilePlan(node, leaf) {
  if (node.id) return leaf(node.id);
  const [variable, below, above] = [
    VARIABLES[node.variable],
    compilePlan(node.below, leaf),
    compilePlan(node.above, leaf),
  ];
  const { value } = node;
  return (re, ed) => (variable(re, ed) < value ? below(re, ed) : above(re, ed));
}

/** Each zone, with the conditions `[variable, comparison, value]` that bound it. */
export function zonesOf(node, conditions = []) {
  if (node.id) return [{ ...node, conditions }];
  const side = (child, comparison) =>
    zonesOf(child, [
      ...conditions.filter(([name, sign]) => name !== node.variable || sign !== comparison),
      [node.variable, comparison, node.value],
    ]);
  return [...side(node.below, "<"), ...side(node.above, "≥")];
}
