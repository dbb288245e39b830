// A program's test cases, as they are stored and shared.
import type { Exercise, ProgramFile } from "./protocol.generated";

/** A file with all that travels with it. One from before there were cases has no exercise. */
export interface SharedFile extends ProgramFile {
  exercise?: Exercise;
}

export const NO_EXERCISE: Exercise = { cases: [], ignoresPrompts: false, tolerance: null };

/** What is in the storage or in a link may be anything. */
export function isExercise(value: unknown): value is Exercise {
  const { cases, ignoresPrompts, tolerance } = (value ?? {}) as Record<string, unknown>;
  const isCase = (each: unknown): boolean => {
    const { input, answer } = (each ?? {}) as Record<string, unknown>;
    return typeof input === "string" && typeof answer === "string";
  };
  const hasOptions =
    typeof ignoresPrompts === "boolean" && (tolerance === null || Number.isFinite(tolerance));
  return hasOptions && Array.isArray(cases) && cases.every(isCase);
}

export function hasCases({ exercise }: Readonly<SharedFile>): boolean {
  return exercise !== undefined && exercise.cases.length > 0;
}

/** A text that only equal exercises share. It is empty where there is none. */
export function exerciseKey({ exercise }: Readonly<SharedFile>): string {
  if (!exercise) return "";
  const cases = exercise.cases.map(({ input, answer }) => [input, answer]);
  return JSON.stringify([cases, exercise.ignoresPrompts, exercise.tolerance]);
}
