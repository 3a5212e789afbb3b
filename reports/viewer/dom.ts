/** Builds the page. Text only ever becomes text nodes: nothing in the viewer parses HTML. */
import { visible } from '../wording.js';

export type Child = Node | string | number | false | undefined | Child[];

type Listener = (event: never) => void;
type Attributes = Record<string, string | number | boolean | Listener | undefined>;

function nodesOf(child: Child): (Node | string)[] {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  if (child === false || child === undefined || child === '') return [];
  return [child instanceof Node ? child : visible(String(child).replaceAll('\r\n', '\n'))];
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  for (const node of nodesOf(children)) parent.append(node);
}

/** `attributes` may be just the class. A function is a listener, named by its event. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  const named = typeof attributes === 'string' ? { class: attributes } : attributes;
  for (const [name, value] of Object.entries(named)) {
    if (typeof value === 'function') element.addEventListener(name, value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  fill(element, children);
  return element;
}
