import { element, phrase } from "./elements.js";
import { linked, pane } from "./panes.js";
import { sourceLines } from "./source.js";
import { words } from "./words.js";

/**
 * A program and its translations, each with its reasons. A line lights up its counterparts.
 * `action` may give a button for the heading of each translation.
 */
export function translationsView(versions, action) {
  const panes = versions.map((version, place) => {
    const originsOf = (_, index) => {
      const [first, last] = version.origins[index] ?? [1, 0];
      return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
    };
    const title = place === 0 ? words.original(version.language) : version.language;
    const made = pane(`version-${place}`, title, version.source, sourceLines(version), originsOf);
    const reasons = version.reasons.map((reason) => element("li", {}, phrase(reason)));
    made.box.classList.add("numbered");
    if (action && place > 0) made.section.firstChild.append(action(place));
    if (reasons.length > 0) made.section.append(element("ul.reasons", {}, reasons));
    return made;
  });
  return linked("div.versions", panes, words.translatedLine);
}
