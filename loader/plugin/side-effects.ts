import type { Module } from 'webpack';
import { hasGlobalTemplates } from '../../src/build/index.js';
import { stylesOf } from '../hand-over.js';

/** Under `"sideEffects": false`, the bundler would skip a module that is imported only for its global rules. */
export function keepIfGlobal(module: Module): void {
  if (stylesOf(module).some(hasGlobalTemplates)) module.factoryMeta = { ...module.factoryMeta, sideEffectFree: false };
}
