import { isStyle, readArgument, readBlock, type Style } from './argument.js';
import { compileAtom, propertyKey, type Atom } from './atom.js';
import { withoutRepeats } from './buckets.js';
import { createContext, enter, type Context } from './context.js';
import { propertyNamed, readDeclaration, RESET } from './declaration.js';
import { compileKeyframes, holdsKeyframes } from './keyframes.js';
import { readNesting } from './nesting.js';
import { reporterFor, type CompileOptions } from './options.js';
import { flipDeclaration } from './rtl.js';
import type { ClassMap, Rule, StylePath } from './rule.js';
import { isRefusedShorthand } from './shorthands.js';

/** Compiles the argument of `makeStyles`. Rules come in the order they were written. */
export function compileSlots(
  slots: object,
  options: CompileOptions,
): { slots: Record<string, ClassMap>; rules: Rule[] } {
  const { salt, cache, atomOf = compileAtom } = options;
  const report = reporterFor(options);
  const rules: Rule[] = [];

  function animationAtom(context: Context, property: string, value: unknown, path: StylePath): Atom {
    const animations = compileKeyframes(value, 'f', path, report);
    for (const { css } of animations.flat()) rules.push({ css, bucket: 'k', priority: 0, condition: '', path });
    const [ltr, rtl] = [0, 1].map(side => ({ property, values: [animations.map(pair => pair[side].name).join(', ')] }));
    return atomOf(context, salt, ltr, ltr.values[0] === rtl.values[0] ? ltr : rtl);
  }

  function declarationAtom(context: Context, property: string, value: unknown, path: StylePath): Atom | undefined {
    const ltr = readDeclaration(property, value, path, report);
    const rtl = ltr && flipDeclaration(ltr, path, report);
    const atom = rtl && atomOf(context, salt, ltr, rtl);
    // Arrays are not kept, as they can change between calls. Nor are problems, which each use has to report.
    if (atom && !Array.isArray(value)) {
      context.atoms.set(property, (context.atoms.get(property) ?? new Map()).set(value, atom));
    }
    return atom;
  }

  function contextInside(context: Context, key: string, path: StylePath): Context | undefined {
    const nesting = readNesting(key, context.conditions.scope, path, report);
    const inner = nesting && enter(context, ...nesting);
    if (nesting?.[0] === 'container' && context.conditions.container) report('nested-container', path);
    else if (inner) context.nested.set(key, inner);
    return inner;
  }

  function walk(style: Style, context: Context, parentPath: StylePath, classes: ClassMap): ClassMap {
    const { bucket, condition } = context;

    for (const key in style) {
      const value = style[key];
      if (value == null) continue;
      const path = [...parentPath, key];
      let atom = context.atoms.get(key)?.get(value);

      if (!atom) {
        if (isRefusedShorthand(key)) report('refused-shorthand', path);
        else if (value === RESET) classes[propertyKey(context, propertyNamed(key))] = 0;
        else if (holdsKeyframes(key, value)) atom = animationAtom(context, key, value, path);
        else if (isStyle(value)) {
          const inner = context.nested.get(key) ?? contextInside(context, key, path);
          if (inner) walk(value, inner, path, classes);
        } else atom = declarationAtom(context, key, value, path);
      }

      if (!atom) continue;
      for (const cleared of atom.clears) classes[cleared] = 0;
      classes[atom.key] = atom.classes;
      for (const css of atom.css) rules.push({ css, bucket, priority: atom.priority, condition, path });
    }
    return classes;
  }

  const root = cache?.get(salt) ?? createContext([], {});
  cache?.set(salt, root);
  const entries = Object.entries(readArgument(slots, report)).map(([name, style]) => [
    name,
    walk(readBlock(style, [name], report), root, [name], {}),
  ]);
  // Unlike assignment, fromEntries makes a slot named __proto__ an ordinary property.
  return { slots: Object.fromEntries(entries), rules: withoutRepeats(rules) };
}
