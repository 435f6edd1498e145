/** A list of numbers that grows at its end, held in a typed array. */
export class NumberList<Values extends Float64Array | Int32Array | Uint8Array> {
  length: number = 0;
  /** The first `length` entries are the list. A `push` may replace the array. */
  values: Values;

  constructor(private readonly Type: new (length: number) => Values) {
    this.values = new Type(256);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Type(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  toArray(): Values {
    return this.values.slice(0, this.length) as Values;
  }
}
