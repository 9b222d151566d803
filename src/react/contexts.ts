'use client';
import { createElement, useContext } from 'react';
import { isEager, load } from './load.js';
import * as own from './own-contexts.js';

/*
 * Fluent gives its direction and renderer through Griffel's contexts, which only an import of Griffel can reach. No
 * import is optional to a bundler, so this module asks Node, and a bundle for browsers has `own-contexts` in its place.
 */

type Contexts = typeof own;

interface Griffel extends Pick<Contexts, 'TextDirectionProvider' | 'RendererProvider'> {
  useRenderer_unstable: Contexts['useProvidedRenderer'];
  __resetCSS(ltr: string, rtl: string): () => string;
}

function findContexts(): Contexts {
  try {
    // A bundle with its own React can't call the hooks of a Griffel outside it.
    if ((load('react') as { useContext: unknown }).useContext !== useContext) return own;
    const griffel = load('@griffel/react') as Griffel;
    const useArrow = griffel.__resetCSS('>', '<');
    return {
      TextDirectionProvider: griffel.TextDirectionProvider,
      RendererProvider: griffel.RendererProvider,
      useDirection: () => ({ dir: useArrow() === '<' ? 'rtl' : 'ltr' }),
      useProvidedRenderer: griffel.useRenderer_unstable,
    };
  } catch {
    return own;
  }
}

let found = isEager ? findContexts() : undefined;
const contexts = (): Contexts => (found ??= findContexts());

/** Picks the left-to-right or the right-to-left classes for the hooks below it. It sets no `dir` attribute. */
export const TextDirectionProvider: Contexts['TextDirectionProvider'] = props =>
  createElement(contexts().TextDirectionProvider, props);
export const RendererProvider: Contexts['RendererProvider'] = props =>
  createElement(contexts().RendererProvider, props);
export const useDirection: Contexts['useDirection'] = () => contexts().useDirection();
export const useProvidedRenderer: Contexts['useProvidedRenderer'] = () => contexts().useProvidedRenderer();
