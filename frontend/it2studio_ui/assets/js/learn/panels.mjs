// @ts-check

/**
 * The panels that a lesson file can name, as [module, props]. One without props of its own is
 * given the step's. A number at the end of a name is left out here.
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
  method: ["learn/MethodChoice", { only: "method" }],
  "t-norm": ["learn/MethodChoice", { only: "t-norm" }],
  fuzzifier: ["learn/FuzzifierChoice", {}],
  "crisp and fuzzy": ["learn/pictures/CrispAndFuzzy"],
  blend: ["learn/pictures/Blend"],
  "sets and curve": ["learn/pictures/SetsAndCurve"],
  opinions: ["learn/pictures/Opinions"],
  embedded: ["learn/pictures/Opinions", { wanders: true }],
  "firing of rule": ["learn/pictures/Firing"],
  weights: ["learn/pictures/Weights"],
  search: ["learn/pictures/Weights"],
  "three beams": ["learn/pictures/Methods"],
  "three surfaces": ["learn/pictures/Surfaces"],
  coverage: ["learn/pictures/Coverage"],
  consequents: ["learn/pictures/Consequents"],
  "rule count": ["learn/pictures/RuleCount"],
  "noise of": ["learn/pictures/Noise"],
  "left end": ["learn/pictures/LeftEnd"],
  regions: ["learn/pictures/Regions"],
  overview: ["learn/pictures/Overview"],
  experiment: ["learn/Experiment"],
  guide: ["learn/GuideStage", {}],
};
