import hash from '@emotion/hash';
import { eachItem, isStyle, readBlock, type Style } from './argument.js';
import { declarationSource, readDeclaration, restoreSemicolons, type Declaration } from './declaration.js';
import type { Report } from './problem.js';
import { flipValue, NO_FLIP } from './rtl.js';
import type { StylePath } from './rule.js';
import { parse, print } from './stylesheet.js';
import { isSafeKey } from './syntax.js';

export type Sources = [ltr: string, rtl: string];

interface Keyframes {
  name: string;
  css: string;
}

export function holdsKeyframes(property: string, value: unknown): boolean {
  return property === 'animationName' && [value].flat().some(isStyle);
}

/**
 * An animation's name is the hash of its text, so this follows rtl-css-js's conversion of whole objects: values are
 * trimmed, and in a list of fallbacks only keywords flip.
 */
function flipInFrame({ property, values }: Declaration, isList: boolean): Declaration {
  const trimmed = values.map(value => (typeof value === 'string' ? value.trim() : value));
  if (property === 'content') return { property, values: isList ? values : trimmed };
  if (isList && NO_FLIP.test(values.join())) return { property, values };
  return {
    property: flipValue(property, trimmed[0]).key,
    values: trimmed.map(value => flipValue(isList ? '' : property, value).value),
  };
}

function framesSource(frames: Style, path: StylePath, report: Report): Sources {
  let ltr = '';
  let rtl = '';
  for (const offset in frames) {
    const framePath = [...path, offset];
    if (!isSafeKey(offset)) {
      report('unsafe-key', framePath);
      continue;
    }
    const frame = readBlock(frames[offset], framePath, report);
    ltr += offset + '{';
    // With @noflip, two properties can become the same one. The later value wins.
    const flipped: Record<string, string> = {};
    for (const property in frame) {
      const declaration = readDeclaration(property, frame[property], [...framePath, property], report);
      if (declaration) {
        ltr += declarationSource(declaration);
        const twin = flipInFrame(declaration, Array.isArray(frame[property]));
        flipped[twin.property] = declarationSource(twin);
      }
    }
    ltr += '}';
    rtl += `${offset}{${Object.values(flipped).join('')}}`;
  }
  return [ltr, rtl];
}

/** An `[ltr, rtl]` pair for each animation of an `animationName`. The two are equal if direction doesn't matter. */
export function compileKeyframes(value: unknown, namePrefix: string, path: StylePath, report: Report): Keyframes[][] {
  const animations: Keyframes[][] = [];
  eachItem(value, path, (item, itemPath) => {
    const frames = readBlock(item, itemPath, report);
    if (frames !== item) return;
    animations.push(
      framesSource(frames, itemPath, report).map(source => {
        const name = namePrefix + hash(restoreSemicolons(source));
        return { name, css: print(parse(`@keyframes ${name} {${source}}`)[0], false)[0] };
      }),
    );
  });
  return animations;
}
