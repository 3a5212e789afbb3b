/** Vector arithmetic at one precision. A single node stands for itself in every component. */
import type { Builder } from '../../shader/builder.js';
import type { Format, Node, ScalarOp } from '../../shader/ir.js';

export type Vector = Node[];

export class VectorMath {
  constructor(
    readonly b: Builder,
    readonly format: Format,
  ) {}

  /** Applies a function to each component. */
  map(operands: (Vector | number)[], apply: (...components: Node[]) => Node): Vector {
    const vectors = operands.map((operand) =>
      typeof operand === 'number' ? [this.b.constant(operand)] : operand,
    );
    const length = Math.max(...vectors.map((vector) => vector.length));
    return Array.from({ length }, (_, i) =>
      apply(...vectors.map((vector) => vector[vector.length > 1 ? i : 0])),
    );
  }

  op(op: ScalarOp, ...operands: (Vector | number)[]): Vector {
    return this.map(operands, (...components) => this.b.op(op, this.format, ...components));
  }

  select(condition: Vector, whenTrue: Vector | number, whenFalse: Vector | number): Vector {
    return this.map([condition, whenTrue, whenFalse], (c, t, f) => this.b.select(c, t, f));
  }

  require(value: Vector, condition: Vector, note: string): Vector {
    return this.map([value, condition], (v, c) => this.b.require(v, c, note));
  }

  all(booleans: Vector): Vector {
    return [booleans.reduce((a, b) => this.b.and(a, b))];
  }

  dot(x: Vector, y: Vector): Vector {
    return [this.op('mul', x, y).reduce((sum, term) => this.b.op('add', this.format, sum, term))];
  }

  /** The product of linear algebra (GLSL 5.11), where `size` is the side of the matrix operand. */
  matrixProduct(left: Vector, right: Vector, size: number): Vector {
    const rows = left.length / size;
    const row = (index: number): Vector => left.filter((_, i) => i % rows === index);
    return Array.from({ length: (rows * right.length) / size }, (_, i) => {
      const column = Math.floor(i / rows) * size;
      return this.dot(row(i % rows), right.slice(column, column + size))[0];
    });
  }
}
