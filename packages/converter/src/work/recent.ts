const IDLE_MILLISECONDS = 60_000;

/** A small LRU cache in memory. It drops an entry after a minute without use, so an idle process holds nothing. */
export class Recent<Value> {
  private readonly entries = new Map<string, { value: Value; timer: NodeJS.Timeout }>();

  constructor(private readonly capacity: number) {}

  get(key: string): Value | undefined {
    const value = this.entries.get(key)?.value;
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    this.delete(key);
    const [oldest] = this.entries.keys();
    if (oldest !== undefined && this.entries.size >= this.capacity) this.delete(oldest);
    this.entries.set(key, { value, timer: setTimeout(() => this.delete(key), IDLE_MILLISECONDS).unref() });
  }

  private delete(key: string): void {
    clearTimeout(this.entries.get(key)?.timer);
    this.entries.delete(key);
  }
}
