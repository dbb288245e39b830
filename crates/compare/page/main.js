import { comparisonView } from "./comparison.js";
import { element, themeSwitch } from "./elements.js";
import { matrixView } from "./matrix.js";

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
