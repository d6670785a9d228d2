// The fields of the link that a page's results read, as dashboard/views/view.py declares them.

/**
 * @typedef {object} Reads
 * @property {string[]} always
 * @property {{field: string, value: unknown, fields: string[], equal: boolean}[]} sometimes
 */

/**
 * @param {Reads} reads
 * @param {Record<string, unknown>} state
 * @returns {string[]}
 */
export function fieldsRead({ always, sometimes }, state) {
  const met = sometimes.filter(
    ({ field, value, equal }) => (JSON.stringify(state[field]) === JSON.stringify(value)) === equal,
  );
  return [...new Set([...always, ...met.flatMap(({ fields }) => fields)])];
}
