/** A cache that keeps the values used last, and disposes of the others. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();

  constructor(
    private readonly capacity: number,
    private readonly dispose: (value: Value) => void,
  ) {}

  get(key: string, create: () => Value): Value {
    const value = this.values.get(key) ?? create();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.capacity) {
      const [[oldestKey, oldest]] = this.values;
      this.values.delete(oldestKey);
      this.dispose(oldest);
    }
    return value;
  }
}
