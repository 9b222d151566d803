import path from 'node:path';

/** Empty files, which `sheet-loader.ts` fills. `scripts/finish-build.js` writes them. */
export const SHEET = path.join(__dirname, 'burin-sheet.css');
export const RUN_TIME = path.join(__dirname, 'burin-run-time.mjs');
