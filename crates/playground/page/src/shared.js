// The components of the `compare --html` page. `shared.d.ts` has their types.
export * from "../../../compare/page/elements.js";
export { localised } from "../../../compare/page/words.js";
export { linkedPanes } from "../../../compare/page/panes.js";
export { stepper } from "../../../compare/page/stepper.js";
export { translationsView } from "../../../compare/page/translations.js";
export { matrixView } from "../../../compare/page/matrix.js";
