'use client';
import { createContext, createElement, useContext, type ReactElement, type ReactNode } from 'react';
import type { Directed } from '../runtime/extracted.js';
import type { Direction } from '../runtime/sequences.js';

const DirectionContext = /*#__PURE__*/ createContext<Direction>('ltr');

/** Picks the left-to-right or the right-to-left classes for the hooks below it. It sets no `dir` attribute. */
export function TextDirectionProvider({ dir, children }: { dir: Direction; children?: ReactNode }): ReactElement {
  return createElement(DirectionContext.Provider, { value: dir }, children);
}

export const useDirection = (): Directed => ({ dir: useContext(DirectionContext) });
