const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const fc = require('fast-check');
const { parse } = require('../../dist/src/modules');
const { parseSkeleton } = require('../../dist/src/modules/syntax/skeleton/index.js');
const { runs } = require('../support/property');
const { root } = require('../support/scratch');

/** What a skeleton does not have: positions in lines, types, and fields that follow from others. */
const LEFT_OUT = new Set(
  `loc extra interpreter sourceType method typeAnnotation returnType typeParameters superTypeParameters implements
  extends members`.split(/\s+/),
);

/** A tree as plain data, in which a node that fills a hole is only its range. */
function comparable(node, holes) {
  if (Array.isArray(node)) return node.map(item => comparable(item, holes));
  if (typeof node !== 'object' || node === null) return node;
  if (node.type !== 'Program' && holes.has(`${node.start}-${node.end}`)) return { hole: [node.start, node.end] };
  const isOfTypes = key =>
    (key === 'optional' && !node.type.endsWith('Expression')) ||
    (key === 'body' && node.type === 'TSInterfaceDeclaration');
  const isDefault = (key, value) =>
    key !== 'value' &&
    (value == null || value === false || value.length === 0 || (key.endsWith('Kind') && value === 'value'));
  return Object.fromEntries(
    Object.entries(node)
      .filter(([key, value]) => !LEFT_OUT.has(key) && !isOfTypes(key) && !isDefault(key, value))
      .map(([key, value]) => [key, comparable(value, holes)]),
  );
}

/** False if the file is left to Babel. */
function assertAsBabel(file, text, tree = parse(file, text)) {
  const skeleton = parseSkeleton(file, text);
  if (!skeleton) return false;
  const holes = new Set(skeleton.holes.flatMap(({ start, end, isType }) => (isType ? [] : `${start}-${end}`)));
  const [ours, theirs] = [skeleton.ast, tree].map(({ program }) => comparable(program, holes));
  assert.deepEqual({ file, program: ours }, { file, program: theirs });
  assert.ok(
    skeleton.holes.every(({ start }, index, all) => index === 0 || all[index - 1].end <= start),
    `The holes of ${file} are out of order.`,
  );
  return true;
}

for (const [folder, extension, every] of [
  ['node_modules/@fluentui', /\.c?js$/, 5],
  ['node_modules/lodash-es', /\.js$/, 1],
  ['node_modules/@tanstack', /(?<!\.d)\.tsx?$/, 1],
  ['node_modules/@reduxjs/toolkit/src', /(?<!\.d)\.tsx?$/, 1],
  ['src', /\.ts$/, 1],
]) {
  test(`the skeletons of the scripts in ${folder} agree with Babel's trees, and most have one`, () => {
    const files = fs
      .readdirSync(path.join(root, folder), { recursive: true })
      .filter(name => extension.test(name))
      .filter((_, index) => index % every === 0)
      .map(name => path.join(root, folder, name));
    const read = files.filter(file => assertAsBabel(file, fs.readFileSync(file, 'utf8')));
    assert.ok(read.length > 0.8 * files.length, `${read.length} of ${files.length}`);
  });
}

/** The tokens have spaces between them, so that the property test can change single ones. */
const JAVASCRIPT = [
  `'use client' ; "a" \n import a , { b as c , default as d , } from 'a' ; import * as e from "e" \n import 'f'`,
  `export { a , default as b } from 'a' ; export * from 'b' ; export * as c from 'c' ; export default a`,
  `export const { a = 1 , b : [ c , , ... d ] , [ e ] : f , ... g } = h , i = null ; let j ; var k = this`,
  `const a = { b , 'c' : 1.5 , 0x1F : .5e3 , [ d ] : true , ... e , get : 1 , get f ( ) { } , async * g ( h ) { } } ;`,
  `a = b ? c ?. d . e ( f ) ?. [ 0 ] ?. ( ) : ( g , h ) ?.5 : - i + + j * 2 % 3 << 1 ;`,
  `a . b += c && ! d || typeof e === 'f' & g | h ^ ~ i ; j ??= k ?? l ; m = n in o != p instanceof q ;`,
  'a = `b${ c }\\n${ `d` }\r\n$` + e . f `g` + "\\u00e9\\x41\\"\\\\" + /[/]\\//g . source / 2 ;',
  `export default async function a ( b , { c } = { } , ... d ) { return e } function * f ( ) { }`,
  `const a = b => c => ( { } ) , d = async ( e , f = 1 ) => await g , h = async i => { } , j = ( k ) ;`,
  `export class A extends B . C { d = 1 } const e = class { } , f = new G . H ( i ) . j , k = new L ;`,
  `if ( a ) b ( ) ; else if ( c ) { } else d ; for ( ; ; ) { } try { } catch ( e ) { } finally { } { } f ( )`,
  `const a = import ( './a' ) , b = import.meta . env . B , c = ( 0 , d . e ) ( ... f ) ; ( function ( ) { } ) ( )`,
  `const A = ( { b } ) => b ? ( <c d="e">f</c> ) : <></> ;`,
];
const TYPESCRIPT = [
  `import type A from 'a' ; import { type B , type as c , type } from 'b' ; export type { D } from 'd' ; export type * from 'e'`,
  `export interface A < T = B > extends C < T > , D { e : 1 } export type F < in1 extends G > = | H [ ] | { } & -1 ; type = 1`,
  `type A = B extends ( infer C ) [ ] ? keyof typeof d . e : ( f : G ) => new ( ) => import ( 'h' ) . I \n [ j ]`,
  `export enum A { B } const c : D < E < F > > = g < H , 'i' > ( j ) as const satisfies K || l ! . m ;`,
  `const a = < T , > ( b ? : T , ... c : T [ ] ) : b is T => d , e = ( ) : ( ( ) => void ) => f ;`,
  `a = b ? ( c ) : d ; e = f < g ; h = i > j ; k = new Map < L , M > ( ) ; n = o . p < Q > \`r\``,
  `function a < T > ( b : T ) : { c : T } ; function a ( b ) : Promise < void > { } class D < T > extends E < T > implements F , G { }`,
];

for (const [file, texts] of [
  ['a.js', JAVASCRIPT],
  ['a.tsx', [...JAVASCRIPT, ...TYPESCRIPT]],
  ['a.ts', TYPESCRIPT],
]) {
  test(`the usual syntax of ${file} has a skeleton that agrees with Babel's tree`, () => {
    for (const text of texts) assert.ok(assertAsBabel(file, text), text);
  });

  test(`with a few tokens changed, ${file} has no skeleton or one that agrees with Babel's tree`, () => {
    const tokens = fc.constantFrom(...new Set(texts.join(' ').split(' ')), '\n', '', '++', '**', '>>', '>=', 'yield');
    const change = fc.record({ at: fc.nat(), removed: fc.nat(3), added: tokens });
    const changed = fc
      .tuple(fc.constantFrom(...texts), fc.array(change, { minLength: 1, maxLength: 2 }))
      .map(([text, changes]) => {
        const words = text.split(' ');
        for (const { at, removed, added } of changes) words.splice(at % words.length, removed, added);
        return words.join(' ');
      });
    let compared = 0;
    const property = fc.property(fc.noBias(changed), text => {
      let tree;
      try {
        tree = parse(file, text);
      } catch {
        // The bundler reports a syntax error, so a skeleton may have one.
        return;
      }
      if (tree.program.sourceType === 'module' && assertAsBabel(file, text, tree)) compared++;
    });
    fc.assert(property, runs(4000));
    assert.ok(compared > 0, `${compared} compared`);
  });
}

for (const text of [
  'a = b ? (c) : d => e',
  'a = (): (B) => c',
  'a = b<C[keyof D] extends never ? 1n : 2>(e)',
  'a = <B>c',
  'const größe = 1',
  '@sealed class A {}',
  'declare const a: 1',
]) {
  test(`${text} is left to Babel`, () => assert.equal(parseSkeleton('a.ts', text), null));
}
