import { templateProblem } from '../../template-problem.ts'
import type { Expanded } from '../expanded.ts'
import { after, type Expand, type Expansion, type Place, type Props } from '../expansion.ts'
import { html } from '../html/element.ts'
import { blame, nameOf, resultOf } from './component.ts'
import { known, lookFor } from './registry.ts'

interface VueComponent {
  name?: string
  template?: unknown
  render?: unknown
  ssrRender?: unknown
  __ssrInlineRender?: boolean
  __isSuspense?: boolean
  __isTeleport?: boolean
}

export interface VueNode {
  type: string | symbol | VueComponent
  props?: Props | null
  children?: unknown
  scopeId?: string | null
  /** A `Suspense`'s default slot. */
  ssContent?: unknown
  dirs?:
    | {
        value: unknown
        dir: { name?: string; getSSRProps?(binding: object, node: VueNode): Props | undefined }
      }[]
    | null
}

interface Instance {
  provides: object
  proxy: object
  /** Its `onServerPrefetch` hooks. */
  sp?: (() => unknown)[] | null
}

interface App {
  _context: { provides: object }
  provide(key: symbol, value: object): void
  config: { errorHandler?(error: unknown): void }
}

/** `ssrUtils` is what Vue exports for its own renderer for servers. */
interface Vue {
  createSSRApp(root: object): App
  ssrContextKey: symbol
  ssrUtils: {
    createComponentInstance(node: object, parent: object | null, suspense: null): Instance
    setupComponent(instance: Instance, isServer: true): Promise<void> | undefined
    renderComponentRoot(instance: Instance): unknown
  }
}

/** The parent of a component, and what has gone wrong under its app. In production Vue would only log that. */
interface Parent {
  instance?: Instance
  app: App
  errors: unknown[]
}

function missing(component: VueComponent, module: string): Error {
  return templateProblem(
    `${nameOf(component)} needs ${module}, which is out of reach here. Add \`import * as framework from '${module}'\` and \`registerFramework(framework)\`.`,
  )
}

function newApp(vue: Vue, root: object): Parent {
  const app = vue.createSSRApp(root)
  const errors: unknown[] = []
  app.config.errorHandler = (error) => errors.push(error)
  return { app, errors }
}

/** A template, or a file that was compiled for a server, gives only text. */
async function textOf(vue: Vue, node: VueNode, type: VueComponent, parent?: Parent): Promise<unknown> {
  await lookFor('vue/server-renderer')
  const server = known.vueServer as { renderToString(app: App): Promise<string> } | undefined
  if (!server) throw missing(type, 'vue/server-renderer')
  // The app inherits only once the renderer has provided its own context, or Vue would warn of the parent's.
  function render(): VueNode {
    if (parent?.instance) Object.setPrototypeOf(app._context.provides, parent.instance.provides)
    return node
  }
  const { app, errors } = newApp(vue, { render })
  const text = await server.renderToString(app).catch((error) => blame(type, error))
  return errors.length > 0 ? blame(type, errors[0]) : html(text)
}

/**
 * Expands in an app with the context that Vue's renderer for servers provides. Vue lists its synchronous watchers
 * there, `useModel`'s among them. They are stopped at the end, or shared state would keep them running for good.
 */
async function inNewApp(vue: Vue, expandIn: (parent: Parent) => Expansion): Promise<Expanded[]> {
  const parent = newApp(vue, {})
  const context: { __watcherHandles?: (() => void)[] } = {}
  parent.app.provide(vue.ssrContextKey, context)
  try {
    return await expandIn(parent)
  } finally {
    for (const stop of context.__watcherHandles ?? []) stop()
  }
}

function expandWithVue(vue: Vue, node: VueNode, type: VueComponent, place: Place, expand: Expand): Expansion {
  const parent = place.vueParent as Parent | undefined
  if (!type.render && (type.ssrRender || type.__ssrInlineRender || type.template))
    return expand(textOf(vue, node, type, parent), place)
  if (!parent)
    return inNewApp(vue, (vueParent) => expandWithVue(vue, node, type, { ...place, vueParent }, expand))
  const { app, errors } = parent
  const { createComponentInstance, setupComponent, renderComponentRoot } = vue.ssrUtils
  const instance = createComponentInstance(
    { ...node, appContext: app._context },
    parent.instance ?? null,
    null,
  )
  const checked = (step: () => unknown): unknown =>
    resultOf(type, () => {
      const result = step()
      return errors.length > 0 ? blame(type, errors[0]) : result
    })
  const prefetch = (): unknown =>
    instance.sp && Promise.all(instance.sp.map((hook) => hook.call(instance.proxy)))
  const ready = checked(() => setupComponent(instance, true)?.then(prefetch) ?? prefetch())
  if (ready) place.budget.spend('waits')
  return after(ready, () =>
    expand(
      checked(() => renderComponentRoot(instance)),
      { ...place, vueParent: { app, errors, instance } },
    ),
  )
}

/** Vue's own code sets a component up, so props, slots, `provide` and the rest mean what they do in an app. */
export function expandVueComponent(
  node: VueNode,
  type: VueComponent,
  place: Place,
  expand: Expand,
): Expansion {
  return after(known.vue ? undefined : lookFor('vue'), () => {
    if (!known.vue) throw missing(type, 'vue')
    return expandWithVue(known.vue as Vue, node, type, place, expand)
  })
}
