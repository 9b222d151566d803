import path from 'node:path';
import { isError, type Result } from '../src/build/index.js';

/** `a.ts`, `a.js` and `a/index.ts` can all answer one request. */
const stemOf = (file: string): string => file.replace(/([\\/]index)?\.\w+$/, '');

/** Knows which modules must be compiled again when a file changes. Vite would only renew their imports. */
export class Dependents {
  private readonly modules = new Map<string, { files: string[]; hasFailed: boolean }>();

  note(id: string, { watch, diagnostics }: Result): void {
    const hasFailed = diagnostics.some(isError);
    this.modules.set(id, { files: [...watch.files], hasFailed });
  }

  forget(id: string): void {
    this.modules.delete(id);
  }

  of(changed: string, event: 'create' | 'update' | 'delete'): string[] {
    const file = path.normalize(changed);
    const isAffected = ({ files, hasFailed }: { files: string[]; hasFailed: boolean }): boolean =>
      event === 'create' ? hasFailed || files.some(other => stemOf(other) === stemOf(file)) : files.includes(file);
    return [...this.modules].flatMap(([id, module]) => (isAffected(module) ? id : []));
  }
}
