import type { Chunk, Compilation } from 'webpack';

interface RuntimeCode {
  text: string;
  /** The `RuntimeGlobals` that it reads. */
  needs: string[];
}

export type CodeFor = (runtime: Chunk) => RuntimeCode | undefined;

/** Gives each runtime the code that `codeFor` has for it, if any. It runs before every module, and is in the hash. */
export function addToRuntimes(
  compilation: Compilation,
  name: string,
  codeFor: CodeFor,
): void {
  const { RuntimeModule } = compilation.compiler.webpack;
  compilation.hooks.additionalTreeRuntimeRequirements.tap(name, (chunk, requirements) => {
    const code = codeFor(chunk);
    if (!code) return;
    for (const need of code.needs) requirements.add(need);
    class Code extends RuntimeModule {
      override generate = (): string => code!.text;
    }
    compilation.addRuntimeModule(chunk, new Code(name, RuntimeModule.STAGE_ATTACH));
  });
}
