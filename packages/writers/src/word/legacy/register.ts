/** Numbers things from 0 as they are first used: fonts and colours. */
export class Register<Key> {
  private readonly numbers = new Map<Key, number>();

  constructor(first: readonly Key[] = []) {
    for (const key of first) this.numberOf(key);
  }

  numberOf(key: Key): number {
    const number = this.numbers.get(key) ?? this.numbers.size;
    this.numbers.set(key, number);
    return number;
  }

  get keys(): Key[] {
    return [...this.numbers.keys()];
  }
}
