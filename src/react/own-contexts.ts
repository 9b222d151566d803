'use client';
import { createContext, createElement, useContext, type ReactElement, type ReactNode } from 'react';
import type { Directed } from '../runtime/extracted.js';
import type { Renderer } from '../runtime/renderer.js';
import type { Direction } from '../runtime/sequences.js';

// For an app without Griffel. With it, a build replaces this module: see `src/build/griffel-contexts.ts`.

const DirectionContext = /*#__PURE__*/ createContext<Direction>('ltr');
const RendererContext = /*#__PURE__*/ createContext<Renderer | undefined>(undefined);

export const TextDirectionProvider = (props: { dir: Direction; children?: ReactNode }): ReactElement =>
  createElement(DirectionContext.Provider, { value: props.dir }, props.children);

export const useDirection = (): Directed => ({ dir: useContext(DirectionContext) });

export const RendererProvider = (props: {
  renderer: Renderer;
  targetDocument?: Document;
  children?: ReactNode;
}): ReactElement => createElement(RendererContext.Provider, { value: props.renderer }, props.children);

export const useProvidedRenderer = (): Renderer | undefined => useContext(RendererContext);
