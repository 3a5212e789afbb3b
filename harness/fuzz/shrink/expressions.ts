/** Smaller expressions in a shader. Types are not tracked: the compiler rejects a wrong one. */
import type { Edits } from './edits.js';
import { roundOne } from './numbers.js';
import { listsIn, Source, type Span, type Statement } from './source.js';

/** Loosest first (GLSL 5.1). */
const OPERATORS = [/^,$/, /^[?:]$/, /^(\|\||\^\^|&&)$/, /^([=!<>]=|[<>])$/, /^[+-]$/, /^[*/]$/];
const CONSTANTS = [
  '0.5',
  'vec2(0.5)',
  'vec3(0.5)',
  'vec4(0.5)',
  'true',
  'false',
  '1',
  'mat2(1.0)',
  'mat3(1.0)',
  'mat4(1.0)',
];
const IS_CONSTANT = /^(true|false|[\d.]+|(vec|mat)\d\([\d.]+\))$/;

/** The expressions that one is directly made of. */
function partsOf(source: Source, span: Span): Span[] {
  const { from, to } = span;
  const places = source.outermost(span);
  const followsOperand = (index: number): boolean =>
    index > from && /([\w.)\]]|\+\+|--)$/.test(source.wordAt(index - 1));
  for (const operator of OPERATORS) {
    const cuts = places.filter(
      (index) => operator.test(source.wordAt(index)) && followsOperand(index),
    );
    if (cuts.length > 0)
      return [from - 1, ...cuts].map((cut, n) => ({ from: cut + 1, to: cuts[n] ?? to }));
  }
  if (/^[-+!]$/.test(source.wordAt(from))) return [{ from: from + 1, to }];
  const [last, opener] = [source.wordAt(to - 1), source.partnerOf(to - 1)];
  if (last === ']') return [{ from, to: opener }];
  if (last !== ')') return source.wordAt(to - 2) === '.' ? [{ from, to: to - 2 }] : [];
  const inside = { from: opener + 1, to: to - 1 };
  const isList = source.outermost(inside).some((index) => source.wordAt(index) === ',');
  return isList ? partsOf(source, inside) : [inside];
}

/** A condition, an assigned or returned value, or a call. */
function expressionOf(source: Source, statement: Statement): Span[] {
  const { from, to, bodies } = statement;
  const first = source.wordAt(from);
  if (first === 'if') return [{ from: from + 2, to: source.partnerOf(from + 1) }];
  if (bodies.length > 0) return [];
  const start = source
    .outermost(statement)
    .find((index) => /^([-+*/]?=|return)$/.test(source.wordAt(index)));
  if (start !== undefined) return [{ from: start + 1, to: to - 1 }];
  return source.wordAt(from + 1) === '(' ? partsOf(source, { from, to: to - 1 }) : [];
}

function replacementsOf(source: Source, span: Span, parts: Span[]): string[] {
  const text = source.textOf(span);
  if (/^\d*\.\d*$/.test(text)) {
    return roundOne(Number(text)).map((rounded) => String(rounded()).replace(/^\d+$/, '$&.0'));
  }
  const inner = parts.map((part) => source.textOf(part));
  return IS_CONSTANT.test(text) ? inner : [...inner, ...CONSTANTS];
}

export const smallerExpressions: Edits<string> = (text) => {
  const source = new Source(text);
  const spans = listsIn(source.statements())
    .flat()
    .toReversed()
    .flatMap((statement) => expressionOf(source, statement));
  const edits: (() => string)[] = [];
  // Breadth first, so that the largest cuts are tried first.
  for (const span of spans) {
    if (span.from >= span.to) continue;
    const parts = partsOf(source, span);
    spans.push(...parts);
    for (const replacement of replacementsOf(source, span, parts)) {
      edits.push(() => source.replaced([span], replacement));
    }
  }
  return edits;
};
