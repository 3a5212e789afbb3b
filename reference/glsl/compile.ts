/** One shader's text to its checked tree, in one pass over the preprocessed tokens. */
import { ShaderError, type Stage } from '../../scene/errors.js';
import { fail, SourceFailure } from './failure.js';
import { acceptSetting, atFunctionName, parseHead, parseVariables } from './parser/declarations.js';
import { parseFunction } from './parser/functions.js';
import { Cursor } from './preprocessor/cursor.js';
import { preprocess } from './preprocessor/preprocess.js';
import { GLSL_EXTENSIONS } from './rules/builtin-functions.js';
import { checkCallGraph } from './rules/call-graph.js';
import { Context } from './rules/context.js';
import type { Shader, Statement, Storage, Variable } from './tree.js';
import { checkToken } from './words.js';

/** A shader, with what linking needs to know of it. */
export interface Compiled {
  shader: Shader;
  /** The line where each attribute, uniform, varying and built-in is first used. */
  firstUse: ReadonlyMap<string, number>;
  /** The line where each name is declared invariant. */
  invariants: ReadonlyMap<string, number>;
  invariantAll: boolean;
}

/** `extensions` are WebGL's names for those that the context has enabled. */
export function compileShader(
  stage: Stage,
  source: string,
  extensions: readonly string[],
): Compiled {
  const available = GLSL_EXTENSIONS.filter((name) =>
    extensions.some((each) => `GL_${each}` === name),
  );
  try {
    return compile(stage, source, available);
  } catch (error) {
    throw error instanceof SourceFailure
      ? new ShaderError(stage, error.line, error.message)
      : error;
  }
}

function compile(stage: Stage, source: string, extensions: readonly string[]): Compiled {
  const { tokens, enabledExtensions, invariantAll } = preprocess(source, extensions);
  tokens.forEach(checkToken);
  const cursor = new Cursor(tokens, 'the end of the shader');
  const context = new Context(stage, enabledExtensions);
  const globals = parseTopLevel(cursor, context);

  const { functions, firstUse, invariants } = context;
  const main = functions.find(({ definition, hasBody }) => hasBody && definition.name === 'main');
  if (!main) fail(cursor.peek(), "there is no 'void main() { … }'");
  checkCallGraph(functions);
  const fragData = firstUse.get('gl_FragData');
  if (fragData && firstUse.has('gl_FragColor')) {
    fail({ line: fragData }, 'a shader may use gl_FragColor or gl_FragData, but not both');
  }

  const declared = (storage: Storage): Variable[] =>
    context.interface.filter((variable) => variable.storage === storage);
  const shader: Shader = {
    stage,
    globals,
    attributes: declared('attribute'),
    uniforms: declared('uniform'),
    varyings: declared('varying'),
    invariantPosition: stage === 'vertex' && (invariantAll || invariants.has('gl_Position')),
    main: main.definition,
  };
  return { shader, firstUse, invariants, invariantAll };
}

function parseTopLevel(cursor: Cursor, context: Context): Statement[] {
  const globals: Statement[][] = [];
  while (!cursor.atEnd()) {
    if (acceptSetting(cursor, context)) continue;
    const head = parseHead(cursor, context);
    if (atFunctionName(cursor)) parseFunction(cursor, context, head);
    else globals.push(parseVariables(cursor, context, head));
  }
  return globals.flat();
}
