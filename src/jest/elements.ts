import { annotationLines } from './annotation.js';
import { readClassList, type ClassList } from './class-list.js';
import type { Mode } from './options.js';
import { sourcesFor } from './rule-sources.js';

const TEST_TREE = Symbol.for('react.test.json');

interface TestTree {
  $$typeof: symbol;
  type: string;
  props: Record<string, unknown>;
  children: unknown[] | null;
}

/** A prop's value that is printed as it is, with no quotes or escapes. */
export class Lines {
  constructor(readonly lines: string[]) {}
}

const isTestTree = (value: unknown): value is TestTree => (value as TestTree | undefined)?.$$typeof === TEST_TREE;

// Not `instanceof`: the node may belong to another window.
const isElement = (value: unknown): value is Element =>
  (value as Element | undefined)?.nodeType === 1 && typeof (value as Element).getAttribute === 'function';

/** The classes of a DOM element or of a node in a React test tree, if any of them is generated. */
export function classListOf(value: unknown): ClassList | undefined {
  const className = isTestTree(value) ? value.props?.className : isElement(value) && value.getAttribute('class');
  return typeof className === 'string' ? readClassList(className) : undefined;
}

function asTestTree(element: Element): TestTree {
  return {
    $$typeof: TEST_TREE,
    type: element.tagName.toLowerCase(),
    props: Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value])),
    children: Array.from(element.childNodes),
  };
}

/** A stand-in for one node, which the runner prints as it would the node. The children come back to us one by one. */
export function annotateElement(value: unknown, mode: Mode): TestTree {
  const list = classListOf(value)!;
  const element = isTestTree(value) ? undefined : (value as Element);
  const { type, props: written, children } = element ? asTestTree(element) : (value as TestTree);
  const props = { ...written, [element ? 'class' : 'className']: list.plain.join(' ') };
  if (!list.plain.length) delete props[element ? 'class' : 'className'];
  const lines = annotationLines(list, mode, () => sourcesFor(element));
  if (lines.length) props[mode in props ? `burin:${mode}` : mode] = mode === 'css' ? new Lines(lines) : lines[0];
  return { $$typeof: TEST_TREE, type, props, children };
}
