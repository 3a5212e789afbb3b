/** Fewer statements in a shader. */
import { preprocess } from '../../../reference/glsl/preprocessor/preprocess.js';
import { runsOf, type Edits } from './edits.js';
import { listsIn, Source, type Statement } from './source.js';

/** The shader after its macros and conditionals, which leaves a fifth of a typical three.js one. */
export function preprocessed(text: string, extensions: readonly string[] = []): string {
  if (!/\/[/*]|#\s*(define|if)/.test(text)) return text;
  const { tokens, enabledExtensions, invariantAll } = preprocess(
    text,
    extensions.map((name) => `GL_${name}`),
  );
  const code = tokens.map(({ text: word, line, spaceBefore }, index) => {
    if (line !== tokens[index - 1]?.line) return `\n${word}`;
    // Words that came from different macros may have had nothing between them.
    const wouldJoin = /^(\w\w|\+\+|--)$/.test(tokens[index - 1].text.slice(-1) + word.slice(0, 1));
    return spaceBefore || wouldJoin ? ` ${word}` : word;
  });
  const directives = [...enabledExtensions.keys()].map((name) => `#extension ${name} : enable`);
  if (invariantAll) directives.push('#pragma STDGL invariant(all)');
  return indented(directives.join('\n') + code.join(''));
}

/** Two spaces for each open brace, and no blank lines. */
function indented(text: string): string {
  let depth = 0;
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return lines
    .map((line) => {
      const indent = '  '.repeat(Math.max(0, depth - Number(line.startsWith('}'))));
      depth += line.split('{').length - line.split('}').length;
      return indent + line;
    })
    .join('\n');
}

/** Undefined where the statement must stay, or declares several names. */
function declaredName(source: Source, statement: Statement): string | undefined {
  const words = source.outermost(statement).map((index) => source.wordAt(index));
  if (/^(precision$|invariant$|#)/.test(words[0]) || words.includes(',')) return undefined;
  const name = words[words.findIndex((word) => /^[(=[;{]$/.test(word)) - 1];
  return name === 'main' ? undefined : name;
}

/** Drops all the functions, structs and globals that `main` does not reach, in one step. */
export function pruned(text: string): string {
  const source = new Source(text);
  const top = source.statements().map((span) => ({ span, name: declaredName(source, span) }));
  const reached = new Set<string | undefined>([undefined]);
  // A set's iterator also visits what is added on the way.
  for (const name of reached) {
    for (const { span } of top.filter((each) => each.name === name)) {
      for (const word of source.words.slice(span.from, span.to)) reached.add(word.text);
    }
  }
  return source.replaced(top.filter(({ name }) => !reached.has(name)).map(({ span }) => span));
}

export const fewerStatements: Edits<string> = (text) => {
  const source = new Source(text);
  // From the end, since `main` comes last and a use follows its declaration.
  const lists = source
    .statements()
    .toReversed()
    .flatMap(({ bodies }) => bodies.flatMap(listsIn));
  const removals = (list: Statement[]): (() => string)[] =>
    runsOf(list.length).map(
      ([start, end]) =>
        () =>
          source.replaced([{ from: list[start].from, to: list[end - 1].to }]),
    );
  const unwrappings = ({ bodies, ...span }: Statement): (() => string)[] =>
    bodies
      .filter((body) => body.length > 0)
      .map(
        (body) => () =>
          indented(
            source.replaced(
              [span],
              source.textOf({ from: body[0].from, to: body[body.length - 1].to }),
            ),
          ),
      );
  return [
    ...lists.flatMap((list) => [...removals(list), ...list.flatMap(unwrappings)]),
    ...removals(source.statements()),
  ];
};
