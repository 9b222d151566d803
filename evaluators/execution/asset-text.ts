import type { Node } from '@babel/types';
import { failed } from '../../src/diagnostics/index.js';
import { calleeOf, dottedName, isMember, memberName, type Member } from '../../src/modules/index.js';
import type { Unit } from '../model.js';
import type { Trace } from './trace.js';

/*
 * Only the bundler knows an imported file's URL, so the code gets a marked string in its place. That may be passed on
 * and joined to other text. Whatever looks at its characters would give a wrong answer, and is stopped.
 */

const KEEPS_TEXT = /^(toString|valueOf|concat|repeat|trim(Start|End)?|constructor)$/;
const READS_TEXT =
  /^((en|de)codeURI(Component)?|(un)?escape|btoa|atob|URL(SearchParams|\.\w+)?|Buffer\.\w+|Array\.from)$/;

/** Whether the unit may give the value of an imported file. */
export function mayGiveAsset({ node, scope: { module } }: Unit): boolean {
  if (module.dialect.asset(module.file, '') !== undefined) return true;
  return module.text.slice(node.start!, node.end!).includes('import.meta.url');
}

/** Whether the member, if it is a string's, may tell of its characters. */
export function mayReadText(node: Member): boolean {
  const name = memberName(node);
  return name === undefined
    ? node.computed
    : /^\d+$/.test(name) || (name in String.prototype && !KEEPS_TEXT.test(name));
}

/** Whether a call of this looks at the characters of its arguments. */
export function readsArguments(callee: Node): boolean {
  const node = calleeOf(callee);
  if (isMember(node) && /^(test|exec|encode|localeCompare|basename|extname|dirname)$/.test(memberName(node) ?? ''))
    return true;
  return READS_TEXT.test(dottedName(node) ?? '');
}

/** The checks that code runs with once an evaluation has an imported file. */
export class AssetText {
  constructor(
    private readonly mark: string | undefined,
    private readonly trace: Trace,
  ) {}

  /** What to read a member from, in place of `value`. */
  owner(value: unknown): unknown {
    if (!this.isMarked(value)) return value;
    const known = value.slice(0, value.indexOf(this.mark!));
    const startsWith = (start: string, from = 0): boolean =>
      !from && (known.startsWith(start) || !String(start).startsWith(known))
        ? known.startsWith(start)
        : this.refuse(value);
    return new Proxy(Object.create(null) as object, {
      get: (_target, key) => {
        if (key === 'startsWith') return startsWith;
        if (typeof key === 'string' && KEEPS_TEXT.test(key))
          return (value[key as never] as never as () => void).bind(value);
        return key in Object(value) ? this.refuse(value) : undefined;
      },
    });
  }

  read(value: unknown): unknown {
    return this.isMarked(value) ? this.refuse(value) : value;
  }

  compare(test: (a: unknown, b: unknown) => boolean, isOrder: boolean, a: unknown, b: unknown): boolean {
    const [url, other] = this.isMarked(a) ? [a, b] : [b, a];
    // Each file has a URL of its own, and no URL is a bare word such as `none`.
    const mayMatch = typeof other === 'string' && !this.isMarked(other) && /[./:]/.test(other);
    return this.isMarked(url) && (isOrder || mayMatch) ? this.refuse(url) : test(a, b);
  }

  private isMarked(value: unknown): value is string {
    return typeof value === 'string' && this.mark !== undefined && value.includes(this.mark);
  }

  private refuse(text: string): never {
    const [file] = text.slice(text.indexOf(this.mark!)).split(/[\s'"()?#]/);
    this.trace.raise(failed('asset-outside-url', file.split(/\/|%5C/).at(-1)!));
  }
}
