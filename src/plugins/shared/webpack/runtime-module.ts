import type { Chunk, Compilation, RuntimeModule } from 'webpack';

interface RuntimeCode {
  text: string;
  /** The `RuntimeGlobals` that it reads. */
  needs: string[];
}

export type CodeFor = (runtime: Chunk) => RuntimeCode | undefined;

export function runtimeModule({ compiler }: Compilation, name: string, code: string): RuntimeModule {
  class Code extends compiler.webpack.RuntimeModule {
    override generate = (): string => code;
  }
  return new Code(name, Code.STAGE_ATTACH);
}

/** Gives each runtime the code that the sources have for it, if any. It runs before every module, and is in the hash. */
export function addToRuntimes(compilation: Compilation, name: string, sources: CodeFor[]): void {
  compilation.hooks.additionalTreeRuntimeRequirements.tap(name, (chunk, requirements) => {
    const parts = sources.flatMap(codeFor => codeFor(chunk) ?? []);
    if (parts.length === 0) return;
    for (const need of parts.flatMap(({ needs }) => needs)) requirements.add(need);
    compilation.addRuntimeModule(chunk, runtimeModule(compilation, name, parts.map(({ text }) => text).join('\n')));
  });
}
