/** The module that brings a page its styles in development. */
export const CLIENT_ID = '/@burin/client';
export const SHEET_PATH = '/@burin/sheet';

/** Tells the client that a module with styles has run. It needs no import, so CommonJS can hold it too. */
export const announcement = (key: string): string => `\n;globalThis.__burinUse?.(${JSON.stringify(key)});`;
export const hasAnnouncement = (code: string): boolean => code.includes('globalThis.__burinUse');

/**
 * The client asks the server for one sheet, for the modules that have run, in their order. The request is synchronous
 * and made as soon as they have all run, so that no render measures or paints a page without its styles.
 */
export const CLIENT_CODE = `
const keys = new Set();
let isDue = false;
let style;

function refresh() {
  isDue = false;
  const request = new XMLHttpRequest();
  request.open('POST', import.meta.url.replace(/client(\\?.*)?$/, 'sheet'), false);
  request.send(JSON.stringify([...keys]));
  if (request.status !== 200) return console.error(request.responseText);
  style.textContent = request.responseText;
  // Appended anew, the sheet follows the app's own CSS.
  document.head.append(style);
}

function schedule() {
  if (!isDue) queueMicrotask(refresh);
  isDue = true;
}

if (typeof document !== 'undefined') {
  style = document.createElement('style');
  style.dataset.burin = '';
  style.nonce = document.querySelector('meta[property=csp-nonce]')?.nonce ?? '';
  globalThis.__burinUse = key => (keys.add(key), schedule());
  import.meta.hot?.on('vite:afterUpdate', schedule);
  import.meta.hot?.on('vite:beforePrune', ({ paths }) => (paths.forEach(path => keys.delete(path)), schedule()));
}
`;
