import type { Node } from '@babel/types';
import { isNamed, type Parsed } from '../modules/index.js';
import { aliasCandidates } from './alias-candidates.js';
import { findAliases } from './aliases.js';
import { findCalls, mayHaveCalls, type Aliases, type Found } from './find-calls.js';
import type { Project } from './project.js';
import { trackedNodesOf, transformedCallsOf } from './transformed-calls.js';

// What the evaluator runs in place of the style calls of a module that another file's styles import.

const GIVES_NAMES = /\b(makeVar|keyframes)\s*[(`]/;
const UNCOMPILED = /[\\/]dist[\\/](esm|src)[\\/]runtime[\\/]hookless\.js$/;
const REFUSAL =
  "a style uses a makeVar or keyframes call that the build can't compile. Import the function from burin itself";

/** An outline belongs to a version of a file, whichever host asks, so the host's resolver has no say here. */
function aliasesIn({ file, text }: Parsed, project: Project): Aliases {
  if (!GIVES_NAMES.test(text)) return new Map();
  const script = { file, text };
  const job = { project, resolver: project.resolveAlone, extract: true, exists: () => true, onEvaluation() {} };
  return findAliases(script, aliasCandidates(script, project), job, []);
}

function callsIn(module: Parsed, project: Project): [Found, Aliases] | undefined {
  const aliases = aliasesIn(module, project);
  const hasCalls = aliases.size > 0 || mayHaveCalls(module.file, module.text, project.sources);
  return hasCalls ? [findCalls(module, project.sources, aliases), aliases] : undefined;
}

/** The runtime's own functions would give other names than the build does. Each of them calls `options` first. */
function refusalIn({ ast }: Parsed): Map<Node, string> {
  const declarators = ast.program.body.flatMap(node => (node.type === 'VariableDeclaration' ? node.declarations : []));
  const { init } = declarators.find(({ id }) => isNamed(id, 'options')) ?? {};
  return new Map(init ? [[init, `() => { throw new Error(${JSON.stringify(REFUSAL)}); }`]] : []);
}

export function standInsIn(module: Parsed, project: Project): Map<Node, string> {
  if (UNCOMPILED.test(module.file)) return refusalIn(module);
  const [found, aliases] = callsIn(module.source?.parsed ?? module, project) ?? [];
  return found ? transformedCallsOf(found, module, project.sources, project.naming, aliases).standIns : new Map();
}

export function trackedNodesIn(module: Parsed, project: Project): Node[] {
  const [found] = callsIn(module, project) ?? [];
  return found ? trackedNodesOf(found) : [];
}
