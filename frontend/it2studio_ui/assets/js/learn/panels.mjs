// @ts-check

/**
 * The panels that a lesson file can name, as [module, props]. One without props of its own is
 * given the step's.
 * @type {Record<string, [string, object?]>}
 */
export const PANELS = {
  sets: ["sets/SetsPanel", { fixed: true, inspector: false, blur: false, folds: false }],
  "editable sets": ["sets/SetsPanel", { inspector: false }],
  rules: ["rules/RulesPanel", { fixed: true, inspector: false, settings: false }],
  "rules and method": ["rules/RulesPanel", { fixed: true, inspector: false }],
  blur: ["sets/BlurSlider", {}],
  "editable rules": ["rules/RulesPanel", {}],
  output: ["output/OutputPanel", {}],
  value: ["output/OutputPanel", { surface: false }],
  maps: ["analysis/Maps", {}],
  weights: ["learn/Weights"],
  search: ["learn/Weights"],
  embedded: ["learn/EmbeddedSets", {}],
  experiment: ["learn/Experiment"],
  guide: ["learn/GuideStage", {}],
};
