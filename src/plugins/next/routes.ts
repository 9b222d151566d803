import fs from 'node:fs';
import path from 'node:path';
import { filesUnder } from '../../builder/index.js';
import { relativePath } from '../../diagnostics/index.js';

const OF_APP_ROUTER = /^(layout|page|template|default|loading|forbidden|unauthorized|(global-)?(error|not-found))$/;

/** The files from which Next.js starts a page. */
export class Routes {
  /** The folders of the routers that the app has. */
  readonly folders: { app?: string; pages?: string };

  constructor(
    private readonly root: string,
    private readonly extensions: string[],
    private readonly exists: (file: string) => boolean = fs.existsSync,
    /** Is told of each file whose presence decides an answer. */
    private readonly onLookUp?: (file: string, isThere: boolean) => void,
  ) {
    const find = (name: string): string | undefined =>
      [path.join(root, name), path.join(root, 'src', name)].find(folder => exists(folder));
    this.folders = { app: find('app'), pages: find('pages') };
  }

  /** In no order that depends on the machine. */
  list(): string[] {
    const all = Object.values(this.folders).flatMap(folder =>
      folder ? filesUnder(folder).map(name => path.join(folder, name)) : [],
    );
    const forMdx = [this.root, path.join(this.root, 'src')].flatMap(
      folder => this.find(folder, 'mdx-components', ['tsx', 'ts', 'jsx', 'js']) ?? [],
    );
    return [...all.filter(file => this.routeOf(file)), ...forMdx];
  }

  /** Whether the file is the outermost of its pages, and so imports the sheet for them. */
  isOutermost(file: string): boolean {
    const route = this.routeOf(file);
    if (!route) return false;
    const { router, name } = route;
    if (router === this.folders.pages) return name === '_app' || (name !== '_document' && !this.find(router, '_app'));
    if (/^global-/.test(name)) return true;
    for (let folder = path.dirname(file); folder.startsWith(router); folder = path.dirname(folder)) {
      const layout = this.find(folder, 'layout');
      if (layout && (folder !== path.dirname(file) || path.posix.basename(name) !== 'layout')) return false;
    }
    return true;
  }

  hasSeveralPages(files: string[]): boolean {
    const isPage = ({ router, name }: { router: string; name: string }): boolean =>
      router === this.folders.pages ? !name.startsWith('_') : /(^|\/)page$/.test(name);
    return files.flatMap(file => this.routeOf(file) ?? []).filter(isPage).length > 1;
  }

  /** Whether the pages router has a document that gathers styles on the server. */
  get mayCollectStyles(): boolean {
    const document = this.folders.pages && this.find(this.folders.pages, '_document');
    return !!document && fs.readFileSync(document, 'utf8').includes('getInitialProps');
  }

  private find(folder: string, stem: string, extensions = this.extensions): string | undefined {
    return extensions
      .map(extension => path.join(folder, `${stem}.${extension}`))
      .find(file => {
        const isThere = this.exists(file);
        this.onLookUp?.(file, isThere);
        return isThere;
      });
  }

  /** `name` is the path in the router's folder, without its extension. */
  private routeOf(file: string): { router: string; name: string } | undefined {
    const extension = this.extensions.filter(item => file.endsWith(`.${item}`)).sort((a, b) => b.length - a.length)[0];
    const router = Object.values(this.folders).find(folder => folder && file.startsWith(folder + path.sep));
    if (!extension || !router || file.endsWith('.d.ts')) return undefined;
    const name = relativePath(router, file).slice(0, -extension.length - 1);
    const isRoute =
      router === this.folders.pages
        ? !/^api(\/|$)/.test(name)
        : OF_APP_ROUTER.test(path.posix.basename(name)) && !/(^|\/)_/.test(name);
    return isRoute ? { router, name } : undefined;
  }
}
