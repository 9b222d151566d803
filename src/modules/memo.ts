/** A map that makes each value when it is first asked for. */
export class Memo<Key, Value> extends Map<Key, Value> {
  constructor(private readonly make: (key: Key) => Value) {
    super();
  }

  of(key: Key): Value {
    let value = this.get(key);
    if (value === undefined) this.set(key, (value = this.make(key)));
    return value;
  }
}
