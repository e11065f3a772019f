import { page, row, text } from '../elements.ts'

export default {
  element: row(
    { ...page, justifyContent: 'center', backgroundColor: '#ffffff' },
    text(96, 700, '#111111', 'Release notes'),
  ),
}
