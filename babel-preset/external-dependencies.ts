/**
 * Tells Babel, and through it babel-loader's cache and watcher, which files a result depends on.
 *
 * Babel takes external dependencies only while a plugin is being created, before any file is known. But it accepts a
 * nested list, and reads it anew after each transform, so this keeps one list filled for the files in progress.
 */
export class ExternalDependencies {
  private readonly list: string[] = [];
  private inProgress = 0;

  constructor(api: { addExternalDependency?(list: unknown): void }) {
    api.addExternalDependency?.(this.list);
  }

  begin(isAsync: boolean): void {
    if (isAsync) this.inProgress++;
    else if (this.inProgress === 0) this.list.length = 0;
  }

  add(files: string[], missing: Set<string>): void {
    // babel-loader never reuses a result that lists an absent file, so only those that an edit can create are listed.
    const creatable = [...missing].filter(file => !/node_modules|\.json$/.test(file) && /\.\w+$/.test(file));
    this.list.push(...files, ...creatable);
  }

  /** Asynchronous transforms interleave, so the list is emptied only once Babel has read it for all of them. */
  end(isAsync: boolean): void {
    if (!isAsync) return;
    setImmediate(() => {
      if (--this.inProgress === 0) this.list.length = 0;
    });
  }
}
