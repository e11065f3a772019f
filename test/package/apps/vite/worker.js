import { card } from './cards.js'

export default {
  fetch({ url }) {
    const [, name] = url.split('/card/')
    return name ? card(name) : new Response()
  },
}
