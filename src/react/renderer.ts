'use client';
import React, { createElement, useMemo, type ReactElement, type ReactNode } from 'react';
import type { Prepare } from '../runtime/inserted.js';
import { defaultRenderer, insertHookless } from '../runtime/default-renderer.js';
import type { Renderer } from '../runtime/renderer.js';
import { rehydrateRendererCache, serverSheets } from '../runtime/server-sheets.js';
import { RendererProvider as Provider, useDirection, useProvidedRenderer } from './contexts.js';

const provided = /*#__PURE__*/ new WeakSet<Renderer>();

/** The renderer of the nearest `RendererProvider`, or else the one for the global document. */
export const useRenderer = (): Renderer => useProvidedRenderer() ?? defaultRenderer();

/** With no provider, Griffel's context holds its first renderer. Ours orders media queries as extracted CSS does. */
function isGriffelsDefault(renderer: Renderer): boolean {
  const isConfigured = renderer.styleElementAttributes || renderer.classNameHashSalt || provided.has(renderer);
  return renderer.id === 'd0' && !!globalThis.document && !isConfigured;
}

export interface RendererProviderProps {
  renderer: Renderer;
  /** Where the server's style elements are. By default, the renderer's document. */
  targetDocument?: Document;
  children?: ReactNode;
}

/** Gives the hooks below it a renderer, which first adopts any style elements that the server printed. */
export function RendererProvider(props: RendererProviderProps): ReactElement {
  const { renderer, targetDocument = renderer.document ?? undefined } = props;
  provided.add(renderer);
  useMemo(() => rehydrateRendererCache(renderer, targetDocument), [renderer, targetDocument]);
  if (targetDocument !== globalThis.document) insertHookless(renderer);
  return createElement(Provider, { ...props, targetDocument });
}

/** The style elements for what has been rendered with this renderer, to put in the page's head. */
export function renderToStyleElements(renderer: Renderer): ReactElement[] {
  insertHookless(renderer);
  return serverSheets(renderer).map(([attributes, __html], key) =>
    createElement('style', { key, ...attributes, dangerouslySetInnerHTML: { __html } }),
  );
}

export function hookFor<T>(prepare: Prepare<T>): () => T {
  // React 16 and 17 lack it, and a bundler refuses to import a name that is not exported.
  const useEffect: typeof React.useInsertionEffect | undefined = Reflect.get(React, 'useInsertionEffect');
  return () => {
    const given = useRenderer();
    const renderer = isGriffelsDefault(given) ? defaultRenderer() : given;
    const { insert, classes } = prepare(renderer);
    useEffect?.(() => insert(renderer), [renderer, insert]);
    // No effect runs on the server.
    if (!useEffect || !globalThis.document || renderer.document === null) insert(renderer);
    return classes(useDirection());
  };
}
