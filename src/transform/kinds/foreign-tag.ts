import type { CallKind } from '../kind.js';

/** A tag that looks like `kind` but means something else, and throws in the browser unless its own tool compiles it. */
export const foreignTag = ({ name, shape }: CallKind): CallKind => ({
  name,
  shape,
  inputs: () => [],
  standIns: () => [],
  compile: ({ node, source }, _values, context) =>
    void context.fail(
      node,
      'foreign-tag',
      `burin does not compile \`${name}\` from ${source}, and it would throw in the browser.`,
      `Import it from burin/react, or use \`makeStyles\` for atomic classes. If another tool compiles it, say so with \`modules: [{ moduleSource: '${source}' }]\`.`,
    ),
});
