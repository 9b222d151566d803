import { failed } from '../src/diagnostics/index.js';
import { isTypeScript, tsconfigOf } from '../src/modules/index.js';
import type { Graph } from './graph.js';
import type { ClassSettings } from './model.js';

/** What a file's tsconfig.json makes of its classes. Throws a `Failure` if that is broken. */
export function classSettingsOf(file: string, graph: Graph): ClassSettings {
  const { files } = graph.modules;
  const { project, inputs, problem } = tsconfigOf(files, file);
  for (const input of inputs.keys()) graph.read(input);
  if (problem) throw failed('tsconfig', problem);
  const { experimentalDecorators, useDefineForClassFields, target } = project?.options ?? {};
  const hasOldTarget = (): boolean => {
    if (target) return /^es(\d|201\d|202[01])$/i.test(target);
    // The default was ES5 until TypeScript 6.
    const manifest = files.nearest('node_modules/typescript/package.json', file);
    return !!manifest && /"version":\s*"[0-5]\./.test(graph.read(manifest.file)!.text);
  };
  return {
    decorators: experimentalDecorators ? 'legacy' : '2023-11',
    assignsFields: !!project && isTypeScript(file) && !(useDefineForClassFields ?? !hasOldTarget()),
  };
}
