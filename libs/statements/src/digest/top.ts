export type Order<Item> = (first: Item, second: Item) => number;

/** The head of a list, and the length of the whole. */
export interface Listing<Item> {
  readonly items: readonly Item[];
  readonly count: number;
}

/** The first items in an order, out of any number, in bounded memory. */
export class Top<Item> implements Listing<Item> {
  count = 0;
  private readonly kept: Item[] = [];
  private weight = 0;
  /** The best item dropped so far. Nothing after it is kept, so the outcome is the same in any order of arrival. */
  private firstDropped: Item | undefined;

  constructor(
    /** The most weight to keep, though never less than one item. */
    private room: number,
    private readonly order: Order<Item>,
    private readonly weigh: (item: Item) => number = () => 1,
  ) {}

  get items(): readonly Item[] {
    return this.kept;
  }

  add(item: Item): void {
    this.count += 1;
    if (this.firstDropped !== undefined && this.order(item, this.firstDropped) >= 0) return;
    this.kept.splice(this.kept.findLastIndex((other) => this.order(other, item) <= 0) + 1, 0, item);
    this.weight += this.weigh(item);
    this.shrinkTo(this.room);
  }

  shrinkTo(room: number): void {
    this.room = room;
    while (this.weight > room && this.kept.length > 1) {
      this.firstDropped = this.kept.pop();
      if (this.firstDropped !== undefined) this.weight -= this.weigh(this.firstDropped);
    }
  }
}

/** Makes lists that share a room equally: the more lists there are, the shorter each is. */
export class SharedRoom<Item> {
  private readonly lists: Top<Item>[] = [];

  constructor(
    private readonly room: number,
    private each: number,
    private readonly order: Order<Item>,
  ) {}

  list(): Top<Item> {
    const list = new Top(this.each, this.order);
    this.lists.push(list);
    const each = Math.max(1, Math.floor(this.room / this.lists.length));
    if (each < this.each) {
      this.each = each;
      for (const other of this.lists) other.shrinkTo(each);
    }
    return list;
  }
}
