import type * as t from '@babel/types';
import { forEachChild, staticName } from '../../src/modules/index.js';
import { INTRINSICS, type Unit } from '../model.js';
import { tokenAfter, type Editor } from './editor.js';
import { toleranceOf, type Tolerance } from './tolerance.js';

/** The edits by which a member that fails poisons only itself: in an object, an array, a class or an assignment. */
export class Members {
  private readonly guarded = new Map<t.Node, Tolerance>();

  constructor(
    private readonly unit: Unit,
    private readonly editor: Editor,
    private readonly isFree: (name: string) => boolean,
  ) {}

  /** Visits a member's value. `key` is the name of a shorthand property. */
  value(node: t.Node, visitInside: () => void, key?: string): void {
    const tolerance = this.guarded.get(node);
    if (!tolerance) return visitInside();
    const [before, after] = [`${INTRINSICS}.attempt(() => (`, `), ${tolerance === 'inert'})`];
    // A definition is put in with its key, so in a shorthand property it goes into an object of its own.
    if (key) this.editor.wrap(node, `${key}: ${before}{ `, ` }).${key}${after.slice(1)}`, visitInside);
    else this.editor.wrap(node, before, after, visitInside);
  }

  literal(node: t.ObjectExpression | t.ArrayExpression): void {
    const { ancestors, wrap, visit } = this.editor;
    const isObject = node.type === 'ObjectExpression';
    const items = isObject ? node.properties : node.elements.filter(item => item !== null);
    const mayBePoisoned = (item: t.Node): boolean => {
      if (item.type === 'SpreadElement') return isObject;
      if (item.type !== 'ObjectProperty') return !isObject && this.guard(item);
      return staticName(item.key, item.computed) !== '__proto__' && this.guard(item.value);
    };
    const visitItems = (): void => {
      ancestors.push(node);
      for (const item of items) {
        if (!isObject || item.type !== 'SpreadElement') this.value(item, () => visit(item));
        else {
          ancestors.push(item);
          wrap(item.argument, `${INTRINSICS}.unread((`, '))', () => visit(item.argument));
          ancestors.pop();
        }
      }
      ancestors.pop();
    };
    if (items.filter(mayBePoisoned).length > 0) wrap(node, `${INTRINSICS}.tolerant(`, ')', visitItems);
    else visitItems();
  }

  field(node: t.ClassProperty): void {
    const { ancestors, replace, visit } = this.editor;
    ancestors.push(node);
    const isGuarded = !!node.value && !node.decorators?.length && this.guard(node.value);
    forEachChild(node, child => this.value(child, () => visit(child)));
    ancestors.pop();
    // The next field may read this one, so a private field between them settles it.
    const settler = `;${node.static ? 'static ' : ''}#${INTRINSICS}${node.start} = ${INTRINSICS}.tolerant(this);`;
    if (isGuarded) replace(node.end!, node.end!, settler);
  }

  /** Rewrites a statement such as `settings.width = window.innerWidth`. False for any other assignment. */
  assignment(node: t.AssignmentExpression): boolean {
    const { text, ancestors, replace, wrap, visit } = this.editor;
    const { left, right } = node;
    if (node.operator !== '=' || ancestors.at(-1)?.type !== 'ExpressionStatement') return false;
    if (left.type !== 'MemberExpression' || left.object.type === 'Super' || left.extra?.parenthesized) return false;
    const name = staticName(left.property, left.computed);
    // A CommonJS export is a binding, whose failure is already its own.
    const isExport = ancestors.length === 1 && this.unit.declares.length > 0;
    if (name === undefined || isExport || toleranceOf(right, ancestors, this.unit, this.isFree) !== 'inert')
      return false;
    this.guarded.set(right, 'inert');
    wrap(node, `${INTRINSICS}.store(`, ')', () => {
      ancestors.push(node);
      visit(left.object);
      replace(tokenAfter(left.object, text), tokenAfter(left, text) + 1, `, ${JSON.stringify(name)},`);
      this.value(right, () => visit(right));
      ancestors.pop();
    });
    return true;
  }

  private guard(value: t.Node): boolean {
    const tolerance = toleranceOf(value, this.editor.ancestors, this.unit, this.isFree);
    if (tolerance) this.guarded.set(value, tolerance);
    return !!tolerance;
  }
}
