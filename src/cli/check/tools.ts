import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { diagnostic, type Diagnostic } from '../../diagnostics/index.js';

/** The oldest version of each tool that burin works with, and what to do with an older one. */
const OLDEST: Record<string, [version: string, hint?: string]> = {
  vite: ['6.0'],
  vitest: ['3.0', "Upgrade it, or leave burin's plugin out of the config that it reads."],
  webpack: ['5.80'],
  'mini-css-extract-plugin': ['2.9'],
  '@rspack/core': ['1.7'],
  next: ['16.0', 'Upgrade it, or use burin/loader with BurinPlugin in place of burin/next.'],
};

function manifestOf(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
}

/** A warning for each tool that the project lists, and that is installed in a version too old for burin's plugin. */
export function checkTools(root: string): Diagnostic[] {
  const file = path.join(root, 'package.json');
  const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  return Object.entries(OLDEST).flatMap(([name, [oldest, hint = 'Upgrade it.']]) => {
    const start = text.search(new RegExp(`"${name}"\\s*:\\s*"`));
    const manifest = start >= 0 && manifestOf(name, file);
    if (!manifest) return [];
    const { version } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version: string };
    if (version.localeCompare(oldest, 'en', { numeric: true }) >= 0) return [];
    const summary = `burin needs ${name} ${oldest} or later, and ${version} is installed.`;
    const place = { file, text, start, end: start + name.length + 2 };
    return diagnostic('warning', { code: 'old-tool', place, summary, hint });
  });
}
