import { needsScript, WRAPPERS, type ModuleStyles } from '../../stylesheet/index.js';
import { prepend, type Script } from '../shared/add-code.js';

/** The module that brings a page its styles in development. */
export const CLIENT_ID = '/@burin/client';
export const SHEET_PATH = '/@burin/sheet';

/** Tells the client that a module with styles has run. It needs no import, so CommonJS can hold it too. */
export function withAnnouncement(script: Script, key: string, styles: ModuleStyles[], before = ''): string {
  const announcement = `${before}globalThis.__burinUse?.(${JSON.stringify(key)});`;
  // A call that is left may be used before its module ends.
  return styles.some(needsScript) ? prepend(script, announcement).text : `${script.text}\n;${announcement}`;
}

export const keysAnnouncedIn = (code: string): string[] =>
  [...code.matchAll(/__burinUse\b[^"\n]*"([\da-f]{24})"/g)].map(([, key]) => key);

/**
 * The client asks the server for one sheet, for the modules that have run, in their order. The request is synchronous
 * and made as soon as they have all run, so that no render measures or paints a page without its styles.
 */
export const clientCode = (base: string): string => `
const base = ${JSON.stringify(base)};
const keys = new Set();
const fresh = new Set();
const hooks = new Set();
let roots = [];
let lasting = [];
const renderers = new Set();
let isDue = false;
let style;
let added;

function refresh() {
  if (!isDue) return;
  isDue = false;
  // This sheet follows the server's, and would undo the rules that it lacked.
  const served = [...document.querySelectorAll('style[data-vite-dev-id^="/@burin/"]')].map(at => at.dataset.viteDevId);
  const request = new XMLHttpRequest();
  request.open('POST', new URL(base + '${SHEET_PATH.slice(1)}', import.meta.url), false);
  const scripts = [...document.querySelectorAll('script[type=module][src]')].map(at => new URL(at.src));
  const entries = scripts.map(url => url.pathname.slice(base.length - 1) + url.search.replace(/[?&]t=\\d+$/, ''));
  request.send(JSON.stringify({ keys: [...served, ...keys], fresh: [...fresh], hooks: [...hooks], roots: [...entries, ...roots] }));
  if (request.status !== 200) return console.error(request.responseText);
  const answer = JSON.parse(request.responseText);
  const { css, runTime } = answer;
  if (lasting.some(item => !answer.lasting.includes(item))) return location.reload();
  ({ roots, lasting } = answer);
  fresh.clear();
  style.textContent = css;
  // Inserted anew, the sheet follows the app's own CSS, and precedes the rules that arrive at run time.
  document.head.insertBefore(style, document.querySelector('head > [data-make-styles-bucket]'));
  if (!runTime || added === (added = JSON.stringify(runTime))) return;
  globalThis.__burinAdd(runTime.conflictingRules, runTime.all);
  for (const renderer of renderers) renderer.insertCSSRules(runTime.conflictingRules);
}

function schedule() {
  if (!isDue) queueMicrotask(refresh);
  isDue = true;
}

if (typeof document !== 'undefined') {
  ${WRAPPERS}
  const left = globalThis.__burinLeft;
  // A hook can run before the request is made, and its renderer needs the conflicting rules of later modules too.
  globalThis.__burinLeft = (make, styles) => (...definition) => {
    const hook = left(make, styles)(...definition);
    return (...given) => {
      refresh();
      if (given[0]?.renderer) renderers.add(given[0].renderer);
      return hook(...given);
    };
  };
  globalThis.__burinHook = (hook, name) => (...given) => {
    if (!hooks.has(name)) {
      hooks.add(name);
      isDue = true;
      refresh();
    }
    return hook(...given);
  };
  style = document.createElement('style');
  style.dataset.burin = '';
  style.nonce = document.querySelector('meta[property=csp-nonce]')?.nonce ?? '';
  globalThis.__burinUse = key => (keys.add(key), fresh.add(key), schedule());
  import.meta.hot?.on('vite:afterUpdate', schedule);
  import.meta.hot?.on('vite:beforePrune', ({ paths }) => (paths.forEach(path => keys.delete(path)), schedule()));
}
`;
