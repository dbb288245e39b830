module.exports = [
  require("@eslint/js").configs.recommended,
  {
    languageOptions: { sourceType: "module", globals: require("globals").browser },
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      // What users wrote must never be parsed as markup.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
];
