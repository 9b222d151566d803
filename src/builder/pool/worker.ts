import { workerData } from 'node:worker_threads';
import { standaloneResolver } from '../../modules/resolve/standalone.js';
import { Project } from '../../transform/project.js';
import { entryOf, isRepeatable, keyOf } from '../cache/entry.js';
import { Facts } from '../cache/facts.js';
import { compile } from '../compile.js';
import type { Share } from './pool.js';

const { settings, inputs, outputOptions, port } = workerData as Share;
const project = new Project(settings.options, settings.host);
const { files } = project.engine;
const [facts, resolve] = [new Facts(files), standaloneResolver(files)];

for (let input; (input = inputs.shift());) {
  const [result, found] = facts.record(resolve, resolver => compile(input!, outputOptions, project, resolver));
  if (isRepeatable(result)) port.postMessage([keyOf(input, outputOptions), entryOf(input, result, found)]);
}
