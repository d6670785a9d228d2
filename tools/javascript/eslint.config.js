import js from "@eslint/js";
import globals from "globals";

const IN_NODE = ["tests/**", "tools/**"];

export default [
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    languageOptions: { globals: { PipeFriction: "readonly" } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-var": "error",
      "prefer-const": "error",
      // The content security policy refuses these.
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      // These would exempt a file from the type check without its being on the list.
      "no-warning-comments": ["error", { terms: ["@ts-nocheck", "@ts-ignore"], location: "anywhere" }],
    },
  },
  { ignores: IN_NODE, languageOptions: { globals: { ...globals.browser, Plotly: "readonly" } } },
  { files: IN_NODE, languageOptions: { globals: { ...globals.node, sent: "readonly" } } },
];
