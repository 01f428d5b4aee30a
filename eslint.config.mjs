import { readFileSync } from "node:fs";
import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";

const MODULES = "frontend/it2studio_ui/assets/js";
// The modules without types. The list only shrinks: any module that is not on it is checked.
const untyped = readFileSync(new URL("frontend/untyped_modules.txt", import.meta.url), "utf8")
  .trim()
  .split(/\s+/);

/** TypeScript passes over a module that does not ask to be checked, so each one must ask. */
const typeChecked = {
  create: (context) => ({
    Program(node) {
      if (context.sourceCode.lines[0] !== "// @ts-check") {
        context.report({ node, message: "Start with `// @ts-check`, and give JSDoc types." });
      }
      for (const { value, loc } of context.sourceCode.getAllComments()) {
        if (/@ts-(nocheck|ignore)/.test(value)) {
          context.report({ loc, message: "Mend the type, or give `@ts-expect-error` a reason." });
        }
      }
    },
  }),
};

export default [
  { ignores: [".venv/", "dist/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-var": "error",
      "prefer-const": "error",
      // Users' text must stay text.
      "no-restricted-syntax": [
        "error",
        {
          selector: "Identifier[name=/^(innerHTML|outerHTML|dangerouslySetInnerHTML)$/]",
          message: "Build elements, not markup.",
        },
      ],
    },
  },
  {
    files: [`${MODULES}/**/*.{js,mjs}`, "backend/**/*.mjs"],
    ignores: untyped.map((name) => `${MODULES}/${name}`),
    plugins: { "react-hooks": reactHooks, studio: { rules: { "type-checked": typeChecked } } },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
      "studio/type-checked": "error",
    },
  },
];
