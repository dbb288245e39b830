/* global words, element, button, comparisonView, matrixView */

/** Follows the system's theme, and lets a projector have the other one. */
function themeSwitch() {
  const root = document.documentElement;
  const setDark = (isDark) => {
    root.dataset.theme = isDark ? "dark" : "light";
    toggle.setAttribute("aria-pressed", isDark);
  };
  const toggle = button({ id: "theme" }, words.darkTheme, () =>
    setDark(root.dataset.theme !== "dark"),
  );
  const system = matchMedia("(prefers-color-scheme: dark)");
  system.addEventListener("change", () => setDark(system.matches));
  setDark(system.matches);
  return toggle;
}

const report = JSON.parse(document.getElementById("report").textContent);
document.title = `${report.title} · polyc`;
document.body.append(
  element("header.bar", {}, element("h1", {}, report.title), themeSwitch()),
  element(
    "main",
    {},
    report.matrix ? matrixView(report.matrix) : comparisonView(report.comparison),
  ),
);
