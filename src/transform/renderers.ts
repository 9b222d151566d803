import type { CallExpression, Node } from '@babel/types';
import { dottedName, staticName, unwrap } from '../modules/index.js';
import type { CallKind, StyleCall } from './kind.js';

const renderer = (name: string): CallKind => ({ name, inputs: () => [], standIns: () => [], compile: () => undefined });

/** Functions that make a renderer. Nothing of them is compiled, but extracted rules don't pass through what they make. */
export const [DOM_RENDERER, SHADOW_RENDERER] = ['createDOMRenderer', 'createShadowDOMRenderer'].map(renderer);

export const isRenderer = (kind: CallKind): boolean => kind === DOM_RENDERER || kind === SHADOW_RENDERER;

function isOwnDocument(expression: Node | undefined): boolean {
  const node = expression && unwrap(expression);
  if (node?.type === 'ConditionalExpression') return isOwnDocument(node.consequent) && isOwnDocument(node.alternate);
  if (!node || node.type === 'NullLiteral' || node.type === 'UnaryExpression') return true;
  return /^(undefined|((window|self|globalThis)\.)?document)$/.test(dottedName(node) ?? '');
}

export interface RendererUse {
  /** It may be for a frame, another window or a shadow root. */
  isForOtherDocument: boolean;
  /** The names of the options that its text shows. */
  options: string[];
}

export function describeRenderer(
  { node, ancestors }: StyleCall,
  isDeclared: (name: string, at: Node[]) => boolean,
): RendererUse {
  const [target, settings] = (node as CallExpression).arguments;
  const options = settings && unwrap(settings);
  return {
    // `const { document } = frame.contentWindow` is common.
    isForOtherDocument:
      !isOwnDocument(target) || (!!target && ['document', 'window'].some(name => isDeclared(name, ancestors))),
    options: (options?.type === 'ObjectExpression' ? options.properties : []).flatMap(
      item => ('key' in item && staticName(item.key, item.computed)) || [],
    ),
  };
}
