import type { Chunk, Compilation } from 'webpack';

interface RuntimeCode {
  text: string;
  /** The `RuntimeGlobals` that it reads. */
  needs: string[];
}

export type CodeFor = (runtime: Chunk) => RuntimeCode | undefined;

/** Gives each runtime the code that the sources have for it, if any. It runs before every module, and is in the hash. */
export function addToRuntimes(
  compilation: Compilation,
  name: string,
  sources: CodeFor[],
): void {
  const { RuntimeModule } = compilation.compiler.webpack;
  compilation.hooks.additionalTreeRuntimeRequirements.tap(name, (chunk, requirements) => {
    const parts = sources.flatMap(codeFor => codeFor(chunk) ?? []);
    if (parts.length === 0) return;
    for (const need of parts.flatMap(({ needs }) => needs)) requirements.add(need);
    class Code extends RuntimeModule {
      override generate = (): string => parts.map(({ text }) => text).join('\n');
    }
    compilation.addRuntimeModule(chunk, new Code(name, RuntimeModule.STAGE_ATTACH));
  });
}
