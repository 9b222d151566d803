import { anyOf } from '../modules/index.js';
import type { CallKind } from './kind.js';
import { css } from './kinds/css.js';
import { foreignTag } from './kinds/foreign-tag.js';
import { compiledClasses, makeClasses, makeVariants } from './kinds/make-classes.js';
import { makeResetStyles } from './kinds/make-reset-styles.js';
import { makeStaticStyles } from './kinds/make-static-styles.js';
import { makeStyles } from './kinds/make-styles.js';
import { compiledName, keyframes, makeVar } from './kinds/named-rules.js';
import { PRECOMPILED } from './kinds/precompiled.js';
import { styled } from './kinds/styled.js';
import { DOM_RENDERER, SHADOW_RENDERER } from './renderers.js';
import type { StyleModule } from './options.js';

/** Which exports of which packages are style functions. */
export interface Sources {
  kindOf(source: string, exportName: string): CallKind | undefined;
  exportNames: string[];
  /** A package that has a style call has one of these in its text. */
  words: string[];
  has(source: string): boolean;
  /** Whether a text has the name of a style function. */
  mentionsFunction(text: string): boolean;
  /** False only for a text that has no style call. */
  mayHaveCalls(text: string): boolean;
}

const BUILT_IN = ['burin', 'burin/react', '@griffel/core', '@griffel/react', '@fluentui/react-components'];

const HOOKLESS = [makeClasses, makeVariants, keyframes, makeVar, compiledClasses, compiledName];

/** The functions that only some packages have. */
const OTHERS: Record<string, CallKind[]> = {
  burin: [css, ...HOOKLESS],
  'burin/react': [css, styled, ...HOOKLESS],
  '@linaria/core': [css],
  '@linaria/react': [styled],
  linaria: [css],
  'linaria/react': [styled],
  '@linaria/atomic': [css, styled].map(foreignTag),
};

/** The helpers in compiled libraries. Any package that has them has their twins for extracted CSS too. */
export const precompiledSources: Sources = {
  kindOf: (source, exportName) =>
    source.startsWith('.') ? undefined : PRECOMPILED.find(({ name }) => name === exportName),
  exportNames: PRECOMPILED.map(({ name }) => name),
  words: PRECOMPILED.map(({ name }) => name),
  has: source => !source.startsWith('.'),
  mentionsFunction: () => false,
  mayHaveCalls: text => /__(styles|resetStyles|staticStyles|classRules|namedRules)\b/.test(text),
};

export function styleSources(modules: StyleModule[] = []): Sources {
  const kinds = new Map([['@griffel/shadow-dom', new Map([[SHADOW_RENDERER.name, SHADOW_RENDERER]])]]);
  const defaults = BUILT_IN.filter(source => !modules.some(({ moduleSource }) => moduleSource === source));
  for (const entry of [...defaults.map((moduleSource): StyleModule => ({ moduleSource })), ...modules]) {
    const exported = kinds.get(entry.moduleSource) ?? new Map<string, CallKind>();
    kinds.set(entry.moduleSource, exported);
    const add = (name: string | null | undefined, kind: CallKind): void => {
      if (name !== null) exported.set(name ?? kind.name, kind);
    };
    add(entry.importName, makeStyles);
    add(entry.resetImportName, makeResetStyles);
    add(entry.staticImportName, makeStaticStyles);
    add(undefined, DOM_RENDERER);
    add(undefined, SHADOW_RENDERER);
  }

  for (const [source, tags] of Object.entries(OTHERS)) {
    // An entry for one of Linaria's packages overrides its tags, and so leaves them to Linaria's own tools.
    if (kinds.has(source) && !BUILT_IN.includes(source)) continue;
    kinds.set(source, new Map([...(kinds.get(source) ?? []), ...tags.map(tag => [tag.name, tag] as const)]));
  }

  const exportNames = [...new Set([...kinds.values()].flatMap(exported => [...exported.keys()]))];
  const quotedSource = new RegExp(`['"](${anyOf(kinds.keys())})['"]`, 'g');
  // The tags have everyday names.
  const isRare = (name: string): boolean => !/^(css|styled|keyframes|default)$/.test(name);
  const functionName = new RegExp(anyOf(exportNames.filter(isRare)));
  const mentionsExport = (text: string, source: string): boolean =>
    [...kinds.get(source)!.keys()].some(name => name === 'default' || text.includes(name));
  return {
    kindOf: (source, exportName) => kinds.get(source)?.get(exportName),
    exportNames,
    words: [
      ...exportNames.filter(isRare),
      ...[...kinds].flatMap(([source, named]) => ([...named.keys()].every(isRare) ? [] : source)),
    ],
    has: source => kinds.has(source),
    mentionsFunction: text => functionName.test(text),
    mayHaveCalls: text => {
      for (const [, source] of text.matchAll(quotedSource)) if (mentionsExport(text, source)) return true;
      return false;
    },
  };
}
