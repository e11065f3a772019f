import { startCardPanel } from './card-panel.ts'

startCardPanel()
// A Worker that serves cards alone has no such panel.
if (document.getElementById('fire-form')) (await import('./fire-panel.ts')).startFirePanel()
