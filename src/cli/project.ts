import path from 'node:path';
import { Builder, SHARED_OPTIONS, SHEET_OPTIONS, type Options } from '../builder/index.js';
import { checkOptions } from '../diagnostics/index.js';
import { Misuse, type Arguments, type Flags } from './command.js';
import { CONFIG_FLAG, type LoadedConfig } from './config.js';
import { realPathOf } from './paths.js';

/** The flags of the commands that compile styles. */
export const PROJECT_FLAGS: Flags = {
  ...CONFIG_FLAG,
  '--module <package>...': 'Another package that exports makeStyles and its kin.',
  '--define <name=value>...': 'A value for process.env.X, import.meta.env.X or a global.',
  '--class-name-hash-salt <text>': 'Mixed into class names.',
  '--class-name-slug <pattern>': "Names a template's class. Default: [hash].",
  '--labels': 'Add a class such as Card_root to each slot.',
  '--display-name': "Put the variable's name in front of a template's class.",
  '--project-root <folder>':
    "What hashed paths are relative to. Default: the config's folder, else the working directory.",
  '--on-unknown <warn|error>':
    "Whether a value that can't be known leaves its call for run time, or fails. Default: warn.",
  '--evaluation-timeout <ms>': "The limit for one file's evaluation. Default: 10000.",
};

function definitionIn(pair: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (!name) throw new Misuse(`--define takes name=value, as in process.env.BRAND=north, not \`${pair}\`.`);
  return [name, value];
}

function optionsIn(values: Arguments['values']): Options {
  const { module = [], define = [] } = values as Record<string, string[]>;
  const { 'project-root': root, 'evaluation-timeout': timeout } = values as Record<string, string | undefined>;
  const options = {
    modules: module.map(moduleSource => ({ moduleSource })),
    define: Object.fromEntries(define.map(definitionIn)),
    classNameHashSalt: values['class-name-hash-salt'],
    classNameSlug: values['class-name-slug'],
    layer: values.layer,
    onUnknown: values['on-unknown'],
    cache: values['no-cache'] ? false : values.cache && path.resolve(values.cache as string),
    labels: values.labels,
    displayName: values['display-name'],
    projectRoot: root === undefined ? root : path.resolve(root),
    evaluationTimeout: timeout && /^\d+$/.test(timeout) ? Number(timeout) : timeout,
  };
  try {
    checkOptions(options, { ...SHARED_OPTIONS, layer: SHEET_OPTIONS.layer });
  } catch (error) {
    throw new Misuse((error as Error).message.replace('burin: the', 'The'));
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** Flags win over the config file, except that modules and definitions add to its own. */
export function builderFor(values: Arguments['values'], { config, folder }: LoadedConfig): Builder {
  const flags = optionsIn(values);
  const options: Options = {
    ...config,
    ...flags,
    modules: [...(config.modules ?? []), ...flags.modules!],
    define: { ...config.define, ...flags.define },
    projectRoot: realPathOf(path.resolve(folder, flags.projectRoot ?? config.projectRoot ?? '')),
  };
  const definitions = new Map(process.env.NODE_ENV ? [] : [['process.env.NODE_ENV', '"production"']]);
  return new Builder(options, { root: folder, definitions });
}
