/** Builds the page from nodes. No string is ever parsed as markup, so all text stays text. */
type Attributes = Readonly<Record<string, string | number>>;
type Child = Node | string;

function fill<Built extends Element>(
  node: Built,
  attributes: Attributes,
  children: Child[],
): Built {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(
  tag: keyof SVGElementTagNameMap,
  attributes: Attributes,
  ...children: Child[]
): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(
  caption: Child,
  press: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  const element = html("button", attributes, caption);
  element.addEventListener("click", press);
  return element;
}

/** A sentence, with the parts between backquotes set as code. */
export function prose(text: string): HTMLElement {
  const parts = text.split("`").map((part, index) => (index % 2 ? html("code", {}, part) : part));
  return html("span", {}, ...parts);
}

export function placeholder(text: string): HTMLElement {
  return html("p", { class: "placeholder" }, prose(text));
}

/** An element of index.html. */
export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as Found;
}

/** Says whether the browser allowed it. */
export async function copyToClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
