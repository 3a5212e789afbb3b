/** Names for geometry, so that the same vertex or surface is known when it comes again. */

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

/** A 52-bit hash of a sequence of numbers. Every result is above 1. */
export class Identity {
  private upper = 0;
  private lower = 0;

  start(): this {
    this.upper = this.lower = 0x2545f491;
    return this;
  }

  add(value: number): this {
    number[0] = value + 0; // −0 becomes 0.
    return this.addWord(words[0]).addWord(words[1]);
  }

  addText(text: string): this {
    for (let i = 0; i < text.length; i++) this.addWord(text.charCodeAt(i));
    return this;
  }

  finish(): number {
    this.addWord(0);
    return (this.upper >>> 12) * 2 ** 32 + (this.lower >>> 0) + 2;
  }

  private addWord(word: number): this {
    const lower = Math.imul(this.lower ^ word, 0x9e3779b1);
    const upper = Math.imul(this.upper + word, 0x85ebca6b) + (lower >>> 13);
    this.lower = lower ^ (upper >>> 15);
    this.upper = upper ^ (upper >>> 16);
    return this;
  }
}
