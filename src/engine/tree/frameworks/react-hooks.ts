import { isThenable, type Place } from '../expansion.ts'
import { known } from './registry.ts'

export interface Context {
  _currentValue: unknown
  /** On React 18's `Consumer` in development. */
  _context?: Context
}

type Reducer = (state: unknown, action: unknown) => unknown
type Outcome = { status?: string; value?: unknown; reason?: unknown }

/** React's own limit on the renders that setting state while rendering may cause. */
const MOST_RENDERS = 25
/** What the React Compiler's output takes for an empty slot. */
const EMPTY_SLOT = Symbol.for('react.memo_cache_sentinel')

const nothing = (): void => {}
const applied: Reducer = (state, action) => (typeof action === 'function' ? action(state) : action)

export function contextValue(given: Context, { reactContexts }: Place): unknown {
  const context = given._context ?? given
  return reactContexts?.has(context) ? reactContexts.get(context) : context._currentValue
}

/** The hooks of one component's first render, as on a server: no effect runs. React calls these methods by their names. */
export class FirstRender {
  readonly #place: Place
  /** One for each hook that keeps something, for when the component is called again. */
  readonly #slots: unknown[] = []
  /** The promises that it has used. One that is made while rendering is new at each try, so only the first counts. */
  readonly #outcomes: Outcome[] = []
  #nextSlot = 0
  #nextOutcome = 0
  #isStale = false

  constructor(place: Place) {
    this.#place = place
  }

  /** Calls the component with these hooks in each React that we know, and puts back what was there before it returns. */
  run(render: () => unknown): unknown {
    const before = Array.from(known.react, (slot) => {
      const key = 'H' in slot ? 'H' : 'current'
      return { slot, key, dispatcher: slot[key] } as const
    })
    for (const { slot, key } of before) slot[key] = this
    try {
      for (let renders = 0; renders < MOST_RENDERS; renders++) {
        this.#nextSlot = this.#nextOutcome = 0
        this.#isStale = false
        const result = render()
        if (!this.#isStale) return result
      }
      throw new Error('It sets its state each time that it renders.')
    } finally {
      for (const { slot, key, dispatcher } of before) slot[key] = dispatcher
    }
  }

  #kept<T>(create: () => T): T {
    const at = this.#nextSlot++
    if (!(at in this.#slots)) this.#slots[at] = create()
    return this.#slots[at] as T
  }

  use(usable: PromiseLike<unknown> | Context): unknown {
    if (!isThenable(usable)) return this.useContext(usable)
    const at = this.#nextOutcome++
    const outcome = this.#outcomes[at] ?? (usable as Outcome)
    // A promise of a later try may fail too, with nobody waiting.
    if (at in this.#outcomes) usable.then(nothing, nothing)
    if (outcome.status === 'fulfilled') return outcome.value
    if (outcome.status === 'rejected') throw outcome.reason
    throw Promise.resolve(usable).then(
      (value) => (this.#outcomes[at] = { status: 'fulfilled', value }),
      (reason) => (this.#outcomes[at] = { status: 'rejected', reason }),
    )
  }

  useContext(context: Context): unknown {
    return contextValue(context, this.#place)
  }

  useReducer(reducer: Reducer, given: unknown, init?: (given: unknown) => unknown): unknown[] {
    const slot = this.#kept(() => {
      const actions: unknown[] = []
      const dispatch = (action: unknown): void => {
        actions.push(action)
        this.#isStale = true
      }
      return { state: init ? init(given) : given, actions, dispatch }
    })
    for (const action of slot.actions.splice(0)) slot.state = reducer(slot.state, action)
    return [slot.state, slot.dispatch]
  }

  useState(initial: unknown): unknown[] {
    return this.useReducer(applied, initial, (given) => (typeof given === 'function' ? given() : given))
  }

  useMemo(create: () => unknown, dependencies?: readonly unknown[]): unknown {
    const slot = this.#kept<{ value?: unknown; dependencies?: readonly unknown[] }>(() => ({}))
    const before = slot.dependencies
    if (!before || !dependencies?.every((value, at) => Object.is(value, before[at])))
      Object.assign(slot, { value: create(), dependencies })
    return slot.value
  }

  useCallback(callback: unknown, dependencies?: readonly unknown[]): unknown {
    return this.useMemo(() => callback, dependencies)
  }

  useRef(current: unknown): object {
    return this.#kept(() => ({ current }))
  }

  useId(): string {
    return this.#kept(() => `_R_${this.#place.nextId()}_`)
  }

  useSyncExternalStore(_: unknown, snapshot: () => unknown, serverSnapshot = snapshot): unknown {
    return serverSnapshot()
  }

  /** The value itself, and not the one for a first render: a picture has no second. */
  useDeferredValue(value: unknown): unknown {
    return value
  }

  useTransition(): unknown[] {
    return [false, nothing]
  }

  useOptimistic(value: unknown): unknown[] {
    return [value, nothing]
  }

  useActionState(_: unknown, initial: unknown): unknown[] {
    return [initial, nothing, false]
  }

  useFormState(action: unknown, initial: unknown): unknown[] {
    return this.useActionState(action, initial)
  }

  useHostTransitionStatus(): object {
    return { pending: false, data: null, method: null, action: null }
  }

  useMemoCache(size: number): symbol[] {
    return Array(size).fill(EMPTY_SLOT)
  }

  useEffectEvent(): unknown {
    return nothing
  }

  useCacheRefresh(): unknown {
    return nothing
  }

  useEffect(): void {}
  useLayoutEffect(): void {}
  useInsertionEffect(): void {}
  useImperativeHandle(): void {}
  useDebugValue(): void {}
}
