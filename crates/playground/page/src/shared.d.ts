import type { ProgramFile } from "./protocol";

/** Pairs of a text and its class. */
export type Phrase = [string, string][];
/** What the compiler makes for one component, which only that looks into. */
export interface Data<Component extends string> {
  readonly for: Component;
}

type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  selector: Tag | `${Tag}.${string}`,
  attributes?: Attributes,
  ...children: (Child | (Child | Child[])[])[]
): HTMLElementTagNameMap[Tag];
export function phrase(pieces: Phrase): (Node | string)[];
export function button(
  attributes: Attributes,
  label: Child | Child[],
  action: () => void,
): HTMLButtonElement;
export function scrollBox(selector: string, title: string, ...children: Child[]): HTMLElement;
export function themeSwitch(): HTMLButtonElement;
export function localised<Table extends Record<string, readonly [unknown, unknown]>>(
  table: Table,
): { readonly [Name in keyof Table]: Table[Name][0] };

export function linkedPanes(program: Data<"panes">): HTMLElement;
export function stepper(program: Data<"stepper">): HTMLElement;
export function translationsView(
  versions: Data<"translations">,
  action: (place: number) => HTMLElement,
): HTMLElement;
export function matrixView(
  matrix: Data<"matrix">,
  choose: (file: ProgramFile) => void,
): (Child | Child[])[];
