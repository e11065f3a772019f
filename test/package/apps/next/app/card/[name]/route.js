import { card } from '../../../cards.js'

export async function GET(_request, { params }) {
  return card((await params).name)
}
