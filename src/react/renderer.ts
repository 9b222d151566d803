'use client';
import { createContext, createElement, useContext, useInsertionEffect, useMemo } from 'react';
import type { ReactElement, ReactNode } from 'react';
import type { Prepare } from '../runtime/inserted.js';
import { createDOMRenderer, type Renderer } from '../runtime/renderer.js';
import { rehydrateRendererCache, serverSheets } from '../runtime/server-sheets.js';
import { useDirection } from './direction.js';

const RendererContext = /*#__PURE__*/ createContext(/*#__PURE__*/ createDOMRenderer());

export interface RendererProviderProps {
  renderer: Renderer;
  /** Where the server's style elements are. By default, the renderer's document. */
  targetDocument?: Document;
  children?: ReactNode;
}

/** Gives the hooks below it a renderer, which first adopts any style elements that the server printed. */
export function RendererProvider({ renderer, targetDocument, children }: RendererProviderProps): ReactElement {
  useMemo(() => rehydrateRendererCache(renderer, targetDocument), [renderer, targetDocument]);
  return createElement(RendererContext.Provider, { value: renderer }, children);
}

/** The style elements for what has been rendered with this renderer, to put in the page's head. */
export function renderToStyleElements(renderer: Renderer): ReactElement[] {
  return serverSheets(renderer).map(([attributes, __html], key) =>
    createElement('style', { key, ...attributes, dangerouslySetInnerHTML: { __html } }),
  );
}

export function hookFor<T>(prepare: Prepare<T>): () => T {
  return () => {
    const renderer = useContext(RendererContext);
    const { rules, classes } = prepare(renderer);
    useInsertionEffect(() => renderer.insert(rules), [renderer, rules]);
    // No effect runs on the server.
    if (!renderer.document) renderer.insert(rules);
    return classes(useDirection());
  };
}
