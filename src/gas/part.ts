import { type Checkpoint, loadCheckpoint, saveCheckpoint } from './checkpoint.ts'
import { Ranges } from './ranges.ts'
import { Tally } from './tally.ts'

/** One of the sums that make up an address's gas, taken up where the last request left it. */
export class Part {
  readonly start: Checkpoint
  readonly tally: Tally
  readonly ranges: Ranges
  readonly #kv: KVNamespace | undefined
  readonly #key: string
  readonly #stored: Checkpoint

  private constructor(kv: KVNamespace | undefined, key: string, start: Checkpoint, stored: Checkpoint) {
    this.#kv = kv
    this.#key = key
    this.#stored = stored
    this.start = start
    this.tally = new Tally(start)
    this.ranges = new Ranges(start.narrowing)
  }

  static async open(kv: KVNamespace | undefined, key: string): Promise<Part> {
    const { furthest, stored } = await loadCheckpoint(kv, key)
    return new Part(kv, key, furthest, stored)
  }

  get hasAdvanced(): boolean {
    return this.tally.checkpoint.nextBlock > this.start.nextBlock
  }

  async save(): Promise<void> {
    const checkpoint = { ...this.tally.checkpoint, narrowing: this.ranges.narrowing }
    const differsFrom = ({ nextBlock, narrowing }: Checkpoint): boolean =>
      nextBlock !== checkpoint.nextBlock || JSON.stringify(narrowing) !== JSON.stringify(checkpoint.narrowing)
    if (differsFrom(this.#stored)) await saveCheckpoint(this.#kv, this.#key, checkpoint)
    // KV holds this already, and its writes are scarce.
    else if (differsFrom(this.start)) await saveCheckpoint(undefined, this.#key, checkpoint)
  }
}
