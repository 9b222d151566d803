import { createHash } from 'node:crypto';
import type { ModuleStyles } from '../../stylesheet/index.js';
import { appendImports, type Script } from '../shared/add-code.js';
import type { Environment } from './vite.js';

/*
 * A framework that takes a page's CSS from the server finds it by the imports of CSS modules. So there, each module
 * with rules imports one. In a build that is empty, and the sheet goes into the chunk that this ends up in.
 */

export const SHEET_MODULES = /^\/@burin\/burin(-\w+)?\.css$/;
export const COMMON_MODULE = '/@burin/burin.css';

export const givesPagesCss = ({ config }: Environment): boolean =>
  config.consumer === 'server' && config.build.emitAssets;

export const hasGlobalRules = ({ calls }: ModuleStyles): boolean => calls.some(call => call.isGlobal);

/** Global rules must reach only the pages that import them, so their module has a sheet of its own. */
export const ownModuleOf = (name: string, styles: ModuleStyles[]): string | undefined =>
  styles.some(hasGlobalRules)
    ? `/@burin/burin-${createHash('sha256').update(name).digest('hex').slice(0, 12)}.css`
    : undefined;

/** An import would break a CommonJS module, which is left as it is. */
export const withSheetImports = (script: Script, ownModule: string | undefined): string =>
  appendImports(script, ownModule ? [COMMON_MODULE, ownModule] : [COMMON_MODULE], { skipsCommonJs: true });
