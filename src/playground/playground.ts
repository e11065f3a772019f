import { startCardPanel } from './card-panel.ts'
import { followTemplates } from './live-reload.ts'
import { settings } from './page.ts'

startCardPanel()
if (settings.edition) followTemplates()
// A Worker that serves cards alone has no such panel.
if (document.getElementById('fire-form')) (await import('./fire-panel.ts')).startFirePanel()
