import { templateProblem } from '../../template-problem.ts'

/** The first parameter that Svelte 5's compiler gives a component: on a server, now and before 5.39, and in a browser. */
const SVELTE_SOURCE = /^[^(]*\(\s*\$\$(?:renderer|payload|anchor)\b/

/**
 * Throws for a component of Svelte or Astro. Those compile to code that writes markup, and only their own renderer can
 * call it. Reading a function's source is slow, so a function is asked about only once it has failed.
 */
export function refuseCompiled(component: object): void {
  const isSvelte =
    '$$render' in component || (typeof component === 'function' && SVELTE_SOURCE.test(String(component)))
  if (isSvelte)
    throw templateProblem(
      "a Svelte component cannot be drawn as it is. Pass its rendered markup to html(): with `const { head, body } = render(Card, { props })` from 'svelte/server', draw `html(head + body)`.",
    )
  if ('isAstroComponentFactory' in component)
    throw templateProblem(
      "an Astro component cannot be drawn as it is. Pass its rendered markup to html(): `renderToString` of a container from 'astro/container' gives it.",
    )
}
