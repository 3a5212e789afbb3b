/**
 * A checked tree back to GLSL, with a fault's edits. Working on the tree means that macros,
 * comments and unused functions are gone, and that an edit knows the type of what it changes.
 */
import type {
  Expression,
  FunctionDefinition,
  Shader,
  Statement,
  Storage,
  Type,
  Variable,
} from '../../../reference/glsl/tree.js';
import { scalarOf, typeName } from '../../../reference/glsl/types.js';
import type { UniformValue } from '../../../scene/scene.js';
import type { Site } from '../fault.js';
import { Declarations } from './declarations.js';

/** Each hook gives GLSL, or anything falsy to leave the place alone. */
export interface Edit {
  expression?(expression: Expression, out: Printer): string | false | undefined;
  statement?(statement: Statement, out: Printer): string | false | undefined;
  /** Statements to run after `main`. */
  after?(out: Printer): string | false | undefined;
  direction?(parameter: Variable): Storage;
}

/** GLSL text and its type. */
export interface Operand {
  type: Type;
  text: string;
}

function floatLiteral(value: number): string {
  const text = String(Math.max(-1e39, Math.min(value, 1e39)));
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export function uniformName(key: string): string {
  return `rasterproofUniform${key}`;
}

export class Printer {
  /** Whether the edit found anything to change. */
  edited = false;
  /** The uniforms that the edit adds, and their values for a draw. */
  readonly uniforms = new Map<string, (site: Site) => UniformValue>();
  private readonly declarations: Declarations;
  /** What the edit adds. It comes first, where no name of the shader's hides a built-in. */
  private readonly additions = new Map<string, string>();
  private readonly functions: string[] = [];

  constructor(
    readonly shader: Shader,
    private edit: Edit,
  ) {
    this.declarations = new Declarations(shader);
  }

  print(): string {
    const { shader, declarations } = this;
    const inputs = [...shader.attributes, ...shader.uniforms, ...shader.varyings].map(
      (variable) => `${variable.storage} ${declarations.variable(variable)};`,
    );
    const globals = this.unedited(() => shader.globals.map((each) => this.statement(each)));
    const main = `void main() { ${this.functionName(shader.main)}(); ${this.noted(this.edit.after?.(this)) ?? ''} }`;
    return [
      'precision highp float;',
      ...this.additions.values(),
      ...declarations.lines,
      ...inputs,
      ...(shader.invariantPosition ? ['invariant gl_Position;'] : []),
      ...globals,
      ...this.functions,
      main,
    ].join('\n');
  }

  /** An expression, edited. */
  text(expression: Expression): string {
    return this.noted(this.edit.expression?.(expression, this)) ?? this.plain(expression);
  }

  operand(expression: Expression): Operand {
    return { type: expression.type, text: this.text(expression) };
  }

  /** For places where WebGL wants a constant expression, which a helper's call is not. */
  constant(expression: Expression): string {
    return this.unedited(() => this.text(expression));
  }

  /** An expression as it is, but with its operands edited. */
  plain(node: Expression): string {
    const call = (name: string, args: Expression[]): string =>
      `${name}(${args.map((arg) => this.text(arg)).join(', ')})`;
    switch (node.kind) {
      case 'literal':
        if (scalarOf(node.type) === 'bool') return String(node.value !== 0);
        if (scalarOf(node.type) === 'int')
          return node.value < 0 ? `(${node.value})` : `${node.value}`;
        return floatLiteral(node.value);
      case 'variable':
        return this.variableName(node.variable);
      case 'unary':
        return `(${node.operator}${this.text(node.operand)})`;
      case 'increment': {
        const [operator, target] = [node.step > 0 ? '++' : '--', this.constant(node.target)];
        return `(${node.prefix ? operator + target : target + operator})`;
      }
      case 'binary':
        return `(${this.text(node.left)} ${node.operator} ${this.text(node.right)})`;
      case 'assign':
        return `(${this.constant(node.target)} ${node.operator ?? ''}= ${this.text(node.value)})`;
      case 'conditional':
        return `(${this.text(node.condition)} ? ${this.text(node.whenTrue)} : ${this.text(node.whenFalse)})`;
      case 'sequence':
        return `(${this.text(node.first)}, ${this.text(node.second)})`;
      case 'swizzle':
        return `${this.text(node.base)}.${node.components.map((index) => 'xyzw'[index]).join('')}`;
      case 'field': {
        const fields = node.base.type.kind === 'struct' ? node.base.type.fields : [];
        return `${this.text(node.base)}.${fields[node.index].name}`;
      }
      case 'index': {
        const base = this.text(node.base);
        return base === 'gl_FragData' ? 'gl_FragColor' : `${base}[${this.constant(node.index)}]`;
      }
      case 'construct':
        return call(this.declarations.typeName(node.type), node.args);
      case 'builtin':
        return call(node.name, node.args);
      case 'call': {
        const args = node.args.map((arg, index) =>
          node.callee.parameters[index].storage === 'in' ? this.text(arg) : this.constant(arg),
        );
        return `${this.functionName(node.callee)}(${args.join(', ')})`;
      }
    }
  }

  statement(node: Statement): string {
    return this.noted(this.edit.statement?.(node, this)) ?? this.plainStatement(node);
  }

  /** A statement as it is, but with its parts edited. */
  plainStatement(node: Statement): string {
    switch (node.kind) {
      case 'declare':
        return `${this.declarations.variable(node.variable)}${node.initial ? ` = ${this.text(node.initial)}` : ''};`;
      case 'expression':
        return `${this.text(node.expression)};`;
      case 'block':
        return this.block(node.body);
      case 'if':
        return `if (${this.text(node.condition)}) ${this.block([node.whenTrue])}${node.whenFalse ? ` else ${this.block([node.whenFalse])}` : ''}`;
      case 'for':
        return `${this.loopHeader(node)} ${this.block([node.body])}`;
      case 'return':
        return node.value ? `return ${this.text(node.value)};` : 'return;';
      default:
        return `${node.kind};`;
    }
  }

  loopHeader({ index, initial, condition, step }: Statement & { kind: 'for' }): string {
    const [from, test, next] = [initial, condition, step].map((part) => this.constant(part));
    return `for (${this.declarations.variable(index)} = ${from}; ${test}; ${next})`;
  }

  /**
   * A call of a new function, so that each operand is evaluated once. In `formula` the operands are
   * a, b, c and d, and T is the result's type. With a semicolon in it, it is the whole body.
   */
  helper(result: Type, formula: string, ...operands: Operand[]): string {
    const { declarations } = this;
    const parameters = operands.map(({ type }, index) =>
      declarations.declarator('abcd'[index], type),
    );
    const statements = formula.includes(';') ? formula : `return ${formula};`;
    const body = statements.replace(/\bT\b/g, typeName(result));
    const name = this.add(
      (name) => `${declarations.declarator(name, result)}(${parameters.join(', ')}) { ${body} }`,
    );
    return `${name}(${operands.map(({ text }) => text).join(', ')})`;
  }

  /** A new uniform, so that one rewritten program serves draws of any size. */
  uniform(type: Type, key: string, valueAt: (site: Site) => UniformValue): Operand {
    const name = uniformName(key);
    this.uniforms.set(name, valueAt);
    this.add(() => `uniform ${this.declarations.declarator(name, type)};`);
    return { type, text: name };
  }

  /** Adds a declaration once, however often it is asked for, and gives its name. */
  add(declare: (name: string) => string): string {
    const key = declare('');
    if (!this.additions.has(key))
      this.additions.set(key, declare(`rasterproofAdded${this.additions.size}`));
    return `rasterproofAdded${[...this.additions.keys()].indexOf(key)}`;
  }

  private block(body: Statement[]): string {
    return `{\n${body.map((each) => this.statement(each)).join('\n')}\n}`;
  }

  private variableName(variable: Variable): string {
    const { declarations } = this;
    const { value } = variable;
    if (variable.storage !== 'const' || !value) return declarations.variableName(variable);
    return declarations.nameOf(
      variable,
      () => `const ${declarations.variable(variable)} = ${this.constant(value)};`,
    );
  }

  private functionName(definition: FunctionDefinition): string {
    const { declarations } = this;
    const known = declarations.knows(definition);
    const name = declarations.nameOf(definition);
    if (known) return name;
    const parameters = definition.parameters.map((parameter) => {
      const direction = this.edit.direction?.(parameter) ?? parameter.storage;
      this.edited ||= direction !== parameter.storage;
      return `${direction} ${declarations.variable(parameter)}`;
    });
    const head = declarations.declarator(name, definition.returnType, definition.returnPrecision);
    this.functions.push(`${head}(${parameters.join(', ')}) ${this.block(definition.body)}`);
    return name;
  }

  private noted(replacement: string | false | undefined): string | undefined {
    if (!replacement) return undefined;
    this.edited = true;
    return replacement;
  }

  private unedited<Result>(print: () => Result): Result {
    const { edit } = this;
    this.edit = {};
    const result = print();
    this.edit = edit;
    return result;
  }
}
